/** Published results rest on these puzzles, so a seed must give the same ones for ever. */
import { createHash } from 'node:crypto';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { loadDataset, puzzlePresets, writePuzzles } from './index.js';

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
