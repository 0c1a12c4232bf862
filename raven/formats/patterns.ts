/** Writes a pattern task as a folder of labelled images. */
import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import type { Grid } from '../images/picture.js';
import { patternOf, type PatternTask } from '../patterns/tasks.js';
import { checkCount, type FillRequest, inEmptyFolder, writeParts } from './fill.js';
import { PATTERN_CLASSES } from './names.js';

export interface PatternRequest extends FillRequest {
  readonly task: PatternTask;
  /** The task's own by default. */
  readonly grid?: Grid;
  readonly seed: number;
  readonly count: number;
}

/** Writes images into the subfolders `yes` and `no`, half in each, and returns how many. */
export async function writePatterns(request: PatternRequest): Promise<number> {
  const { task, grid, seed, count, folder } = request;
  checkCount(count);
  const pattern = patternOf(task, grid);
  return inEmptyFolder(folder, async () => {
    for (const name of PATTERN_CLASSES) await mkdir(join(folder, name), { recursive: true });
    return writeParts([{ pattern, seed, folder, count }], request);
  });
}
