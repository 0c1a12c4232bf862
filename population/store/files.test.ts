import { cpSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '../../scripts/gssnn.fixture.js';
import { contentsOf } from '../run.fixture.js';
import { addFiles, readFiles } from './files.js';

const scratch = scratchFolder();

test("a run's records travel whole, and nothing else in its folder does", async () => {
  const [run, from, to] = [
    'population/store/version-3',
    join(scratch, 'from'),
    join(scratch, 'to'),
  ];
  cpSync(run, from, { recursive: true });
  writeFileSync(join(from, 'notes.txt'), 'private');
  await addFiles(to, await readFiles(from));
  expect(contentsOf(to)).toEqual(contentsOf(run));
});

test('no file is written if one has no place in a run', async () => {
  const before = readdirSync(scratch);
  const files = { 'run.json': new Uint8Array(1), '../run.json': new Uint8Array(1) };
  await expect(addFiles(join(scratch, 'other'), files)).rejects.toThrow('no file of a run');
  expect(readdirSync(scratch)).toEqual(before);
});
