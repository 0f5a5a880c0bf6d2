import { CLAIMS } from '../../properties/claims.js';
import { verify, type ClaimResult, type Verification, type VerifyOptions } from '../../properties/verify.js';
import { documentHeader } from '../formats/document.js';
import { junitXml } from '../report/junit.js';
import { describeEvidence } from '../statistics/evidence.js';
import type { Verdict } from '../statistics/verdict.js';
import { loadHistory, writeDashboard } from './dashboard.js';
import { requireWritable, writeText } from './files.js';
import { withProgress } from './progress.js';
import { print, printJson, VERDICT_WORDS } from './terminal.js';

interface Flags extends VerifyOptions {
  readonly list?: boolean;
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

/** Prints each verdict as it comes, unless standard output is for JSON. */
export async function verifyAloud(flags: Flags): Promise<Verification> {
  const result = await withProgress((onProgress) =>
    verify({
      ...flags,
      onClaim(claim, done, total) {
        if (process.stderr.isTTY) process.stderr.write('\r\x1b[K');
        if (!flags.json)
          print(
            `${VERDICT_WORDS[claim.verdict]}  ${claim.id}: ${claim.statement}`,
            ...details(claim, flags.only !== undefined).map((line) => `      ${line}`),
          );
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
  requireWritable(flags.junit, flags.report);
  const history = flags.report === undefined ? [] : loadHistory(undefined);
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
  if (flags.report !== undefined) writeDashboard(flags.report, { verification, history }, flags.json);
  return verification.verdict;
}
