/** Published results rest on these puzzles, so a seed must give the same ones for ever. */
import { createHash } from 'node:crypto';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { range } from 'd3';
import { loadDataset, openReader, patternTasks, puzzlePresets, writePuzzles } from './index.js';

const folder = mkdtempSync(join(tmpdir(), 'gssnn-'));
const settings = puzzlePresets.paper;
beforeAll(() => writePuzzles({ settings, seed: 4, count: 540, folder, workers: 1 }));
afterAll(() => rmSync(folder, { recursive: true }));

function digest(parts: (string | Uint8Array)[]): string {
  const hash = createHash('sha256');
  parts.forEach((part) => hash.update(part));
  return hash.digest('hex').slice(0, 16);
}

test.each([
  [{ task: 'constant-color' }, '5754a7cc4530aa89', '90ecbdd65e511935'],
  [{ task: 'correctness', scramble: 3 }, '95a2aca50feed1e8', '5794ca95ff8cda5d'],
  [{ task: 'all-patterns' }, '29bc12d906fb0cc6', 'c6486dd43512c7cc'],
  [{ task: 'constant-color', balance: true }, 'd6e6daaf757edc9b', '328c739b53f25b12'],
] as const)('the paper splits of %j are unchanged', async (request, generated, read) => {
  const load = async (folder?: string) => {
    const counts = { train: 41, validation: 20, test: 20 };
    const { train, validation, test } = await loadDataset({
      seed: 4,
      folder,
      ...counts,
      ...request,
    });
    return digest(
      [train, validation, test].flatMap((split) => [
        split.ids.join() + split.layouts.join(),
        split.pixels,
        split.labels,
      ]),
    );
  };
  expect([await load(), await load(folder)]).toEqual([generated, read]);
});

test('the paper annotations are unchanged', () => {
  const files = readdirSync(folder).filter((file) => file.endsWith('.json'));
  expect(digest(files.sort().map((file) => readFileSync(join(folder, file))))).toBe(
    '6337e20078b2e3bf',
  );
});

const PICTURES = {
  rows: '376db9835a335f0b',
  diagonals: '31e5f4e1e22fd8fa',
  mirror: '16943bc11c9c0544',
  'half-turn': '57bc257f002db82e',
  blocks: '9250b3e9e84dde7f',
  'half-shift': 'b5272bbc1adabcf7',
  'latin-square': '183e66f9d7a58d72',
  sudoku: '403ef23e986ce23a',
  'mirror-shift-transpose': 'bcda4bb9012db378',
  'flip-turn-shift': 'a1ff1a389deb7f8a',
  'blocks-transpose-flip': '687c2b0da56cb556',
  'simple i-raven': '65a298ac98dbbca4',
  'simple raven': '7c60d0747b64bd99',
  'i-raven': 'fbae2e03c10cf372',
  raven: 'd0630573c68cc5be',
};

test.each([
  ...patternTasks.map((task) => [task, { task }] as const),
  ['simple i-raven', { task: 'choice', puzzles: { drawing: 'simple' } }],
  ['simple raven', { task: 'choice', puzzles: { preset: 'raven', drawing: 'simple' } }],
  ['i-raven', { task: 'choice' }],
  ['raven', { task: 'choice', puzzles: { preset: 'raven' } }],
] as const)('the pictures of %s are unchanged', (name, request) => {
  const { read } = openReader({ seed: 4, ...request });
  const parts = range(12)
    .flatMap((item) => read(item))
    .flatMap(({ id, labels, picture }) => [id + labels.join(), picture.pixels]);
  expect(digest(parts)).toBe(PICTURES[name]);
});
