import { CLAIMS } from '../../properties/claims.js';
import { verify, type ClaimResult, type Verification, type VerifyOptions } from '../../properties/verify.js';
import { documentHeader } from '../formats/document.js';
import { junitXml } from '../report/junit.js';
import { describeEvidence } from '../statistics/evidence.js';
import { overallVerdict, type Verdict } from '../statistics/verdict.js';
import { writeText } from './files.js';
import { withProgress } from './progress.js';
import { print, printJson, VERDICT_WORDS } from './terminal.js';

interface Flags extends VerifyOptions {
  readonly list?: boolean;
  readonly verbose?: boolean;
  readonly json?: boolean;
  readonly junit?: string;
  readonly report?: string;
}

/** A claim that was asked for by name shows all of its evidence, and any other only what did not pass. */
function details({ verdict, evidence, replay }: ClaimResult, all: boolean): string[] {
  return [
    ...evidence.filter((item) => all || item.verdict !== 'pass').map(describeEvidence),
    ...(verdict === 'pass' ? [] : [`replay: ${replay}`]),
  ];
}

function claimLines(claim: ClaimResult, allEvidence: boolean): string[] {
  return [
    `${VERDICT_WORDS[claim.verdict]}  ${claim.id}: ${claim.statement}`,
    ...details(claim, allEvidence).map((line) => `      ${line}`),
  ];
}

/** One line, and under it each claim that did not pass, in full. */
function topicLines(claims: readonly ClaimResult[]): string[] {
  const troubled = claims.filter(({ verdict }) => verdict !== 'pass');
  return [
    `${VERDICT_WORDS[overallVerdict(claims)]}  ${claims[0].topic} (${claims.length - troubled.length} of ${claims.length})`,
    ...troubled.flatMap((claim) => claimLines(claim, false)).map((line) => `      ${line}`),
  ];
}

/** What to print once a claim is checked: itself, or its topic if it was the last of that. */
export function progressLines(done: readonly ClaimResult[], { only, verbose }: Flags): string[] {
  const latest = done[done.length - 1];
  if (verbose || only !== undefined) return claimLines(latest, only !== undefined);
  const isLast = CLAIMS.findLast(({ topic }) => topic === latest.topic)?.id === latest.id;
  return isLast ? topicLines(done.filter(({ topic }) => topic === latest.topic)) : [];
}

/** Prints the verdicts as they come, unless standard output is for JSON. */
export async function verifyAloud(flags: Flags): Promise<Verification> {
  const checked: ClaimResult[] = [];
  const result = await withProgress((onProgress) =>
    verify({
      ...flags,
      onClaim(claim, done, total) {
        checked.push(claim);
        const lines = flags.json ? [] : progressLines(checked, flags);
        if (lines.length > 0) {
          if (process.stderr.isTTY) process.stderr.write('\r\x1b[K');
          print(...lines);
        }
        onProgress(done, total);
      },
    }),
  );
  const passed = result.claims.filter(({ verdict }) => verdict === 'pass').length;
  if (!flags.json)
    print(
      `${VERDICT_WORDS[result.verdict]}: ${passed} of ${result.claims.length} claims hold (seed ${result.seed}, false-alarm budget ${result.falseAlarmBudget})`,
    );
  return result;
}

export async function run(flags: Flags): Promise<Verdict> {
  if (flags.list) {
    const claims = CLAIMS.map(({ id, topic, statement, equation }) => ({ id, topic, statement, equation }));
    if (flags.json) printJson({ ...documentHeader('claims'), parameters: {}, seed: null, claims });
    else print(...claims.map(({ id, statement }) => `${id}: ${statement}`));
    return 'pass';
  }
  const dashboard = flags.report === undefined ? undefined : await import('./dashboard.js');
  const history = dashboard?.loadHistory(undefined);
  const verification = await verifyAloud(flags);
  if (flags.json) printJson(verification);
  if (flags.junit !== undefined) {
    const cases = verification.claims.map((claim) => ({
      group: claim.topic,
      name: claim.id,
      verdict: claim.verdict,
      detail: details(claim, claim.verdict === 'pass').join('\n'),
    }));
    writeText(flags.junit, junitXml('ratchet verify', cases));
  }
  if (flags.report !== undefined) dashboard?.writeDashboard(flags.report, { verification, history }, flags.json);
  return verification.verdict;
}
