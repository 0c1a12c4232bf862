import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const executable = createRequire(import.meta.url).resolve('#built/scripts/gssnn.js');

/** Runs the built command as a user would. */
export function gssnn(...args) {
  return spawnSync(process.execPath, [executable, ...args], {
    encoding: 'utf8',
    maxBuffer: 1 << 28,
  });
}

/** The `--json` result of a command that must succeed. */
export function gssnnJson(...args) {
  const { status, stdout, stderr } = gssnn(...args, '--json');
  if (status !== 0) throw new Error(stderr);
  return JSON.parse(stdout);
}

/** The message of a command that must fail cleanly. */
export function gssnnError(...args) {
  const { status, stdout, stderr } = gssnn(...args);
  expect(status).toBe(1);
  expect(stdout).toBe('');
  expect(stderr).not.toMatch(/^\s+at /m);
  return stderr;
}

/** A folder that is removed after the test file. Call it at the file's top level. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'gssnn-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
