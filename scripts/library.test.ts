import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readRun } from '../population/index.js';
import { scratchFolder } from './gssnn.fixture.js';

const out = join(scratchFolder(), 'run');

test("the docs' script iterates a run, stops it and plots it", () => {
  const script = 'docs/examples/evolve.js';
  expect(readFileSync('docs/library.md', 'utf8')).toContain(readFileSync(script, 'utf8'));
  const printed = execFileSync(process.execPath, [script, out], { encoding: 'utf8' });
  expect(printed).toMatch(/^1 .*\n2 .*\n\[/);
  expect(readRun(out)).toMatchObject({ iterations: { length: 2 }, summary: undefined });
  expect(existsSync(join(out, 'figures', 'iterations.svg'))).toBe(true);
});
