import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { sort } from 'd3';
import { readRun } from '../../population/index.js';
import { callJson } from '../call.fixture.js';
import { scratchFolder } from '../gssnn.fixture.js';
import { browserTest, expectToFit } from './browser.fixture.js';
import { tinyRun } from './tiny-run.fixture.js';

const NAME = "<i>Ann's & co";
const folder = join(scratchFolder(), NAME);

let file: string;
beforeAll(async () => {
  ({ file } = await callJson('report', await tinyRun(folder)));
});

test('the report is one file with the headline, and names nothing outside itself', () => {
  const page = readFileSync(file, 'utf8');
  expect(file).toBe(join(folder, 'report.html'));
  expect(page).toContain(`${(100 * readRun(folder).summary!.champion.test).toFixed(1)}%`);
  expect(page).toMatch(/true error is at most[^]*Repeatability of fitness/);
  expect(page.match(/(href|src)="(?!#|data:)[^"]*/g)).toBeNull();
});

browserTest('it loads nothing, fits the screen, and sorts its gallery', async (page) => {
  const requests: string[] = [];
  page.on('request', (request) => requests.push(request.url()));
  await page.goto(pathToFileURL(file).href);
  expect(await page.textContent('h1')).toBe(NAME);
  expect(await page.locator('.invention').first().locator('svg').count()).toBe(2);

  const { iterations } = readRun(folder);
  const shown = (): Promise<number[]> =>
    page.$$eval('.member:not([hidden])', (cards) => cards.map(({ dataset }) => Number(dataset.id)));
  await page.selectOption('#sort', 'validation');
  await page.selectOption('#order', 'ascending');
  const sorted = sort(iterations[1].members, (a, b) => a.validation - b.validation || a.id - b.id);
  expect(await shown()).toEqual(sorted.map(({ id }) => id));

  const dropped = `#member-${iterations[0].members.at(-1)!.id}`;
  expect(await page.isVisible(dropped)).toBe(false);
  await page.evaluate((hash) => (location.hash = hash), dropped);
  await page.click(`${dropped} figure`);
  expect(await page.getAttribute(dropped, 'class')).toContain('large');

  for (const summary of await page.locator('summary').all()) await summary.click();
  await expectToFit(page);
  expect(requests.filter((url) => !url.startsWith('data:'))).toHaveLength(1);
});
