import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const reference = fileURLToPath(new URL('../../shared/reference/raven', import.meta.url));
export const withReference = existsSync(reference) ? test : test.skip;

const PYTHON = '/usr/bin/python3';
export const withNumpy = spawnSync(PYTHON, ['-c', 'import numpy']).status === 0 ? test : test.skip;

/** What a Python script prints. */
export function python(script: string, ...args: string[]): string {
  const { status, stdout, stderr } = spawnSync(PYTHON, ['-c', script, ...args], {
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(stderr);
  return stdout;
}

/** Gives a maker of new folders, which are removed after the test file. */
export function folderMaker() {
  const roots: string[] = [];
  afterAll(() => roots.forEach((root) => rmSync(root, { recursive: true })));
  return (files: Record<string, string | Uint8Array> = {}) => {
    const root = mkdtempSync(join(tmpdir(), 'gssnn-'));
    roots.push(root);
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(join(root, name)), { recursive: true });
      writeFileSync(join(root, name), content);
    }
    return root;
  };
}
