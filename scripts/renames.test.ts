// Windows refuses a rename while another program has the file open. Here a process is made to.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from './gssnn.fixture.js';

const scratch = scratchFolder();

/** Runs `code` where the first renames fail and no pause takes time, and says how it ended. */
function refusing(reason, refusals, path, code) {
  const script = `
    const [{ promises }, path] = [require('node:fs'), process.argv[1]];
    const { rename } = promises;
    let left = ${refusals};
    promises.rename = async (...paths) => {
      if (left-- > 0) throw Object.assign(new Error('refused'), { code: '${reason}' });
      return rename(...paths);
    };
    require('node:timers/promises').setTimeout = async () => {};
    require('node:module').syncBuiltinESMExports();
    (async () => { ${code} })().then(
      () => console.log(left < 0 ? 'done' : 'not refused'),
      (error) => console.log(error.message),
    );`;
  return spawnSync(process.execPath, ['-e', script, path], { encoding: 'utf8' }).stdout.trim();
}

test.each([
  ['EPERM', 3, /^done$/, 'new'],
  ['EBUSY', 3, /^done$/, 'new'],
  ['EPERM', Infinity, /another program has it open\. Close it\.$/, 'old'],
  ['ENOSPC', 1, /the disk is full/, 'old'],
])('a file is whole after %s, %d times', (reason, refusals, ending, content) => {
  const path = join(scratch, 'file');
  writeFileSync(path, 'old');
  const write = `const { writeWhole } = await import('./dist/dsl/io/write.js');
    await writeWhole(path, 'new', { remedy: 'Close it.' });`;
  expect(refusing(reason, refusals, path, write)).toMatch(ending);
  expect(readFileSync(path, 'utf8')).toBe(content);
  expect(readdirSync(scratch).filter((name) => name.startsWith('file'))).toEqual(['file']);
});

test("a folder of puzzles is not lost to a refusal of its manifest's rename", () => {
  const folder = join(scratch, 'puzzles');
  const write = `const { puzzleSettings, writePuzzles } = await import('./dist/raven/index.js');
    const settings = puzzleSettings();
    await writePuzzles({ settings, seed: 0, count: 1, folder: path, workers: 1 });`;
  expect(refusing('EPERM', 3, folder, write)).toBe('done');
  expect(existsSync(join(folder, 'manifest.json'))).toBe(true);
});
