import { mkdir, rename, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { max, sum } from 'd3';
import { checkSettings } from '../puzzles/feasibility.js';
import type { PuzzleSettings } from '../puzzles/settings.js';
import { MANIFEST, manifestText } from './annotation.js';
import { checkCount, type FillRequest, inEmptyFolder, writeParts } from './fill.js';
import type { SplitParts } from './original/write.js';
import type { PuzzlePart } from './worker.js';

export interface WriteRequest extends FillRequest {
  /** With `choices` they are written in the original format, and otherwise as PNG and JSON. */
  readonly settings: PuzzleSettings;
  readonly seed: number;
  /** In the original format, the puzzles of the layout with the greatest share. */
  readonly count: number;
  /** For the original format; 6, 2 and 2 by default. */
  readonly split?: SplitParts;
}

/** All the puzzles of each folder that is to be filled. */
function partsOf({ settings, seed, count, split = [6, 2, 2], folder }: WriteRequest): PuzzlePart[] {
  const whole = { settings, seed, split, folder, count };
  if (settings.choices === undefined) return [whole];
  const greatest = max(settings.layouts, ({ share }) => share)!;
  return settings.layouts.map((layout) => ({
    ...whole,
    settings: { ...settings, layouts: [layout] },
    folder: join(folder, layout.name),
    count: Math.round((count * layout.share) / greatest),
  }));
}

function checkRequest({ settings, count, split }: WriteRequest): void {
  checkCount(count);
  if (split !== undefined && settings.choices === undefined) {
    throw new Error('A folder of paper puzzles is split when it is read. Leave the split out.');
  }
  if (split?.some((part) => !Number.isSafeInteger(part) || part < 0) || sum(split ?? [1]) === 0) {
    throw new Error(`The split is ${split!.join('/')}. Give three whole numbers, not all 0.`);
  }
  checkSettings(settings);
}

/** Windows refuses the rename for as long as a virus scanner has the new file open. */
async function publish(draft: string, path: string, tries = 50): Promise<void> {
  await rename(draft, path).catch(async (error: NodeJS.ErrnoException) => {
    if (tries === 1 || !/^E(PERM|BUSY|ACCES)$/.test(error.code ?? '')) throw error;
    await setTimeout(100);
    await publish(draft, path, tries - 1);
  });
}

/** Writes a folder of puzzles, and returns how many it holds. */
export async function writePuzzles(request: WriteRequest): Promise<number> {
  const { settings, seed, count, folder } = request;
  checkRequest(request);
  const parts = partsOf(request);
  return inEmptyFolder(folder, async () => {
    for (const part of parts) await mkdir(part.folder, { recursive: true });
    const total = await writeParts(parts, request);
    // The manifest comes last, and so marks a whole folder.
    const draft = join(folder, `.${MANIFEST}`);
    await writeFile(draft, manifestText(settings, seed, count));
    await publish(draft, join(folder, MANIFEST));
    return total;
  });
}
