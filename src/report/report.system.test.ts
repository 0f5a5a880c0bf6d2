import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { execa } from 'execa';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { readHistory } from '../../benchmarks/history.js';
import { ROOT, scratch } from '../../ci/support/harness.js';
import { outsideSimulator } from '../../ci/support/outside-simulator.js';
import { check, report, verify } from '../index.js';

const HOSTILE = '</script><img src=x onerror="document.title=1">';
const SCREENSHOTS = join(ROOT, 'reports/screenshots');
let browser, dashboard;

beforeAll(async () => {
  const executablePath =
    process.env.CHROMIUM ?? (await execa('sh', ['-c', 'command -v chromium || command -v google-chrome'])).stdout;
  browser = await chromium.launch({
    executablePath,
    args: ['--disable-gpu', '--disable-quic', '--disable-background-networking'],
  });
  const verification = await verify({
    only: ['erratum-eq9', 'wkb-time-converges', 'predict-error-is-honest'],
    seed: HOSTILE,
  });
  const [run] = readHistory(join(ROOT, 'benchmarks/history.jsonl'));
  const slower = {
    ...run,
    results: run.results.map((result, index) =>
      index > 0 ? result : { ...result, nanoseconds: 2 * result.high, low: 2 * result.high, high: 2 * result.high },
    ),
  };
  dashboard = report({ verification, history: [run, slower] });
  mkdirSync(SCREENSHOTS, { recursive: true });
});
afterAll(() => browser?.close());

/** Offline. Any error in the page, and any request but for the page itself, fails the test. */
async function open(html, width = 1200) {
  const path = join(scratch(), 'page.html');
  writeFileSync(path, html);
  const page = await browser.newPage({ viewport: { width, height: 900 }, offline: true });
  const trouble = [];
  page.on('pageerror', (error) => trouble.push(error.message));
  page.on('console', (message) => ['error', 'warning'].includes(message.type()) && trouble.push(message.text()));
  page.on(
    'request',
    (request) => !/^(file:.*page.html|blob:|data:)/.test(request.url()) && trouble.push(request.url()),
  );
  onTestFinished(async () => {
    await page.close();
    expect(trouble).toEqual([]);
  });
  await page.goto(pathToFileURL(path).href);
  return page;
}

test("the page shows every section, draws every figure, and keeps the user's text as text", async () => {
  const page = await open(dashboard);
  expect(await page.locator('.headline').innerText()).toContain('3 of 3 claims hold');
  expect(await page.locator('#verdict code').innerText()).toBe(HOSTILE);
  expect(await page.locator('img').count()).toBe(0);
  expect(await page.locator('section').evaluateAll((all) => all.map(({ id }) => id))).toEqual([
    'calculator',
    'map',
    'claims',
    'errata',
    'figures',
    'faults',
    'speed',
  ]);
  expect(await page.locator('figure > svg').count()).toBe(await page.locator('figure').count());
  expect([await page.locator('#figures figure').count(), await page.locator('#map figure').count()]).toEqual([12, 10]);
  expect(
    await page
      .locator('figure > svg')
      .evaluateAll((all) => all.filter((svg) => svg.outerHTML.includes('NaN')).map((svg) => svg.ariaLabel)),
  ).toEqual([]);
  expect(await page.locator('#errata').innerText()).toContain('315.53');
  expect(await page.locator('#speed td .fail').allInnerTexts()).toContain('✗ moran kernel, N = 300');
  await page.screenshot({ path: join(SCREENSHOTS, 'desktop.png'), fullPage: true });
});

test('the calculator computes in the page, and names bad input', async () => {
  const page = await open(dashboard);
  const output = () => page.locator('#calculator .output').innerText();
  for (const [name, value] of Object.entries({ N: '1e4', U: '0.3', S: '0.5' }))
    await page.fill(`#calculator [name=${name}]`, value);
  // 10^772.706047933651, by mpmath.
  await expect.poll(output, { timeout: 20_000 }).toContain('5.08216e772');
  expect(await page.locator('#calculator figure > svg').count()).toBe(1);
  await page.fill('#calculator [name=S]', '2');
  await expect.poll(output, { timeout: 20_000 }).toBe('S must be at most 1, got 2');
});

test('the map follows its controls, and a figure downloads as SVG and as data', async () => {
  const page = await open(dashboard);
  await page.selectOption('#map [name=model]', 'moran');
  const figure = page.locator('#map figure').nth(1);
  await expect.poll(() => figure.locator('> svg').getAttribute('aria-label')).toContain('(moran, S = 0.1)');
  async function download(label) {
    const [file] = await Promise.all([page.waitForEvent('download'), figure.getByText(label).click()]);
    return readFileSync(await file.path(), 'utf8');
  }
  expect(await download('Download SVG')).toMatch(/^<svg xmlns=[^]*Λ = U\/S/);
  expect(await download('Download CSV')).toMatch(/^model,N,U,S,Lambda,n0S,ratio,class\nmoran,22,/);
});

test('on a phone nothing is wider than the screen', async () => {
  const page = await open(dashboard, 375);
  await page.locator('details').evaluateAll((all) => all.forEach((details) => (details.open = true)));
  expect(await page.evaluate('document.documentElement.scrollWidth')).toBeLessThanOrEqual(375);
  await page.screenshot({ path: join(SCREENSHOTS, 'phone.png') });
});

test("a check's page draws their distribution over ours", async () => {
  const simulator = outsideSimulator('wright-fisher', { time: (generations) => generations + 1 });
  const page = await open(report({ check: await check({ model: 'wright-fisher', simulator, budget: 1 }) }));
  expect(await page.locator('#check .glance').innerText()).toContain('counted from 1');
  expect(await page.locator('#check figure > svg').allTextContents()).toEqual(
    new Array(6).fill(expect.stringMatching(/ours.*yours/)),
  );
  await page.screenshot({ path: join(SCREENSHOTS, 'check.png'), fullPage: true });
});
