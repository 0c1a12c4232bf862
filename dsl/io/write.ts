import { randomUUID } from 'node:crypto';
import { mkdir, rename, rm, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { setTimeout } from 'node:timers/promises';

/** The name of what a killed `writeWhole` leaves behind. */
export const PARTIAL_FILE = /\.partial-[0-9a-f-]{36}$/;

const reasons: Record<string, string> = {
  ENOSPC: 'the disk is full',
  EACCES: 'permission is denied',
  EPERM: 'it is protected, or another program has it open',
  EBUSY: 'another program has it open',
  EISDIR: 'it is a folder',
  EEXIST: 'a part of its path is a file',
  ENOTDIR: 'a part of its path is a file',
};

/** Windows refuses a rename while a virus scanner or any other reader has either file open. */
async function renameOnceFree(from: string, to: string): Promise<void> {
  for (let pause = 10; ; pause *= 2) {
    try {
      return await rename(from, to);
    } catch (error) {
      const { code = '' } = error as NodeJS.ErrnoException;
      if (pause > 3000 || !['EPERM', 'EBUSY', 'EACCES'].includes(code)) throw error;
      await setTimeout(pause);
    }
  }
}

/**
 * Either the whole file appears or none of it. `write-file-atomic` would not do: it overlooks a short
 * write, and so leaves a truncated file on a full disk. `flush` waits until the disk has the bytes.
 */
export async function writeWhole(
  path: string,
  content: string | Buffer,
  { remedy, flush = false }: { remedy: string; flush?: boolean },
): Promise<void> {
  const partial = `${path}.partial-${randomUUID()}`;
  try {
    await mkdir(dirname(path), { recursive: true });
    await writeFile(partial, content, { flush });
    await renameOnceFree(partial, path);
  } catch (cause) {
    await rm(partial, { force: true }).catch(() => undefined);
    const { code = '', message } = cause as NodeJS.ErrnoException;
    throw new Error(`Cannot write ${path}: ${reasons[code] ?? message}. ${remedy}`, { cause });
  }
}
