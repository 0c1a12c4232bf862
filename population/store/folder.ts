// The folders that long work is saved in: how each kind is known, begun, locked and resumed.
import { existsSync, readdirSync, statSync } from 'node:fs';
import { mkdir, readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { sort, union } from 'd3';
import lockfile from 'proper-lockfile';
import type { z } from 'zod';
import { PARTIAL_FILE, shellWord } from '../../dsl/index.js';
import { type Format, paths, readStored, withRemedy, writeStored } from './stored.js';

/** A killed process leaves its lock behind; it is taken over once it is this old. */
const STALE_LOCK_MS = 5000;

export interface FolderKind {
  readonly noun: string;
  /** The one that writes and resumes it. */
  readonly command: string;
  readonly isIn: (folder: string) => boolean;
}

/** A kind that is known by its header, a file that has the noun for its name and its format. */
type Headed = FolderKind & { readonly noun: Format };

const headerOf = (noun: Format, folder: string): string => join(folder, `${noun}.json`);

function headed(noun: Format, command: string): Headed {
  return { noun, command, isIn: (folder) => existsSync(headerOf(noun, folder)) };
}

export const folderKinds = {
  run: headed('run', 'evolve'),
  curriculum: headed('curriculum', 'curriculum'),
  curve: headed('curve', 'curve'),
  training: headed('training', 'train'),
  seeds: { noun: 'set of seeds', command: 'evolve', isIn: hasSeeds },
};

export const seedFolder = (folder: string, seed: number): string => join(folder, `seed-${seed}`);

/** The seeds whose runs are in a folder. */
export function seedsIn(folder: string): number[] {
  const isFolder = existsSync(folder) && statSync(folder).isDirectory();
  const seeds = (isFolder ? readdirSync(folder) : []).map((name) => /^seed-(\d+)$/.exec(name)?.[1]);
  return sort(union(seeds.filter(Boolean).map(Number))).filter((seed) =>
    folderKinds.run.isIn(seedFolder(folder, seed)),
  );
}

export function hasSeeds(folder: string): boolean {
  return seedsIn(folder).length > 0;
}

export const resumeCommand = ({ command }: FolderKind, folder: string): string =>
  `gssnn ${command} --resume --out ${shellWord(folder)}`;

/** Whether there is work to resume in a folder. Refuses one that holds anything else. */
export function checkFolder(kind: FolderKind, folder: string, resume?: boolean): boolean {
  if (!existsSync(folder)) return false;
  if (kind.isIn(folder)) {
    if (resume) return true;
    throw new Error(
      `${folder} already holds a ${kind.noun}. Add --resume to continue it, or choose another --out.`,
    );
  }
  const other = Object.values(folderKinds).find(({ isIn }) => isIn(folder));
  if (other) {
    throw new Error(
      `${folder} holds a ${other.noun}, not a ${kind.noun}. Choose another --out, or continue it with: ${resumeCommand(other, folder)}`,
    );
  }
  const names = statSync(folder).isDirectory() ? readdirSync(folder) : [folder];
  if (names.every((name) => name === paths.lock || PARTIAL_FILE.test(name))) return false;
  throw new Error(`${folder} already exists and is not empty. Choose a new folder for --out.`);
}

/** Each change is a phrase that says how what is asked differs from what is saved. */
export function refuseChanges(folder: string, changes: readonly string[]): void {
  if (changes.length === 0) return;
  throw new Error(
    `${folder} cannot resume with other settings: ${changes.join('; ')}. Leave those out, or choose another --out.`,
  );
}

export function checkDigest(folder: string, saved: string, digest: string): void {
  if (saved === digest) return;
  throw new Error(
    `The images or labels have changed since ${folder} began. Restore them, or choose another --out.`,
  );
}

async function lock(folder: string): Promise<() => Promise<void>> {
  try {
    await mkdir(folder, { recursive: true });
    const release = await lockfile.lock(folder, {
      lockfilePath: join(folder, paths.lock),
      stale: STALE_LOCK_MS,
      update: 1000,
      retries: { retries: STALE_LOCK_MS / 250 + 8, factor: 1, minTimeout: 250 },
      // A laptop that slept misses its updates. Two writers would write the same bytes anyway.
      onCompromised: () => undefined,
    });
    const names = await readdir(folder, { recursive: true });
    const partial = names.filter((name) => PARTIAL_FILE.test(name));
    await Promise.all(partial.map((name) => rm(join(folder, name))));
    return () => release().catch(() => undefined);
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    const problem =
      code === 'ELOCKED'
        ? `Another process is running ${folder}. Wait for it to end, or stop it.`
        : `Cannot write to ${folder} (${message}). Choose another --out.`;
    throw new Error(problem, { cause });
  }
}

/**
 * Makes the folder and keeps other processes out of it, until the function that it gives is called.
 * `isSaved` is what `checkFolder` said, since another process may have begun there meanwhile.
 */
export async function lockFolder(
  kind: FolderKind,
  folder: string,
  isSaved: boolean,
): Promise<() => Promise<void>> {
  const release = await lock(folder);
  try {
    checkFolder(kind, folder, isSaved);
    return release;
  } catch (error) {
    await release();
    throw error;
  }
}

export const writeHeader = ({ noun }: Headed, folder: string, header: object): Promise<void> =>
  writeStored(headerOf(noun, folder), noun, header);

/** `check` makes what it can of the stored header, such as settings of today. */
export function readHeader<Stored, Header>(
  { noun, command, isIn }: Headed,
  folder: string,
  schema: z.ZodType<Stored>,
  check: (stored: Stored) => Header,
): Header {
  if (!isIn(folder)) {
    const reason = existsSync(folder) ? `it has no ${noun}.json` : 'there is no such folder';
    throw new Error(
      `${folder} is not a ${noun}: ${reason}. Give a folder that "gssnn ${command}" wrote.`,
    );
  }
  const path = headerOf(noun, folder);
  return withRemedy(`Mend ${path}, or restore it from a copy.`, () =>
    check(readStored(path, noun, schema)),
  );
}
