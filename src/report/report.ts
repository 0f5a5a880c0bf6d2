import { readFileSync } from 'node:fs';
import type { BenchRun } from '../../benchmarks/history.js';
import { packagePath } from '../../golden/package-path.js';
import type { Verification } from '../../properties/verify.js';
import type { Conformance } from '../conformance/check.js';
import { VERSION } from '../formats/document.js';
import { refuseMisspelt } from '../parameters/input.js';
import { dataScript, Markup, markup, type Section } from './html.js';
import { benchmarksSection } from './sections/benchmarks.js';
import { claimsGlance, claimsSection, errataSection } from './sections/claims.js';
import { conformanceSection } from './sections/conformance.js';
import { faultsSection } from './sections/faults.js';
import { calculatorSection, mapSection } from './sections/interactive.js';
import { paperFiguresSection } from './sections/paper-figures.js';

export interface ReportOptions {
  readonly verification?: Verification;
  /** With this alone, the page is about that simulator only. */
  readonly check?: Conformance;
  readonly history?: readonly BenchRun[];
}

function sectionsOf({ verification, check, history }: ReportOptions): Section[] {
  if (check && !verification) return [conformanceSection(check)];
  return [
    check && conformanceSection(check),
    calculatorSection(),
    mapSection(),
    verification && claimsSection(verification),
    verification && errataSection(verification),
    paperFiguresSection(),
    faultsSection(),
    benchmarksSection(history ?? []),
  ].filter((section) => section !== undefined);
}

const bundled = (name: string): Markup => new Markup(readFileSync(packagePath(`dist/dashboard/${name}`), 'utf8'));

/** The dashboard, as one HTML page that needs no other file and no network. */
export function report(options: ReportOptions = {}): string {
  refuseMisspelt(options, ['verification', 'check', 'history']);
  const sections = sectionsOf(options);
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="generator" content="mullers-ratchet ${VERSION}"><link rel="icon" href="data:,">
<title>Muller's ratchet, verified</title><style>${bundled('style.css')}</style></head>
<body><header><h1>Muller's ratchet, verified</h1>
<p>How fast a finite asexual population loses its fittest class: the models and formulas of Metzger &amp; Eule (arXiv:1302.3439), checked and measured.</p>
${options.verification && claimsGlance(options.verification)}<noscript><p>The plots and the calculator need JavaScript.</p></noscript></header>
<nav><div>${sections.map(({ id, title }) => markup`<a href="#${id}">${title}</a>`)}</div></nav>
<main>${sections.map(({ id, title, body }) => markup`<section id="${id}"><h2>${title}</h2>${body}</section>\n`)}</main>
<footer>Made by mullers-ratchet ${VERSION}. Plots by Observable Plot and D3 (ISC licence). ${dataScript('results', options)}</footer>
<script>${bundled('main.js')}</script></body></html>
`.text;
}
