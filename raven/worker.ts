import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { annotationText } from './annotation.js';
import { generatePuzzle } from './generate.js';
import { imageId, puzzleName } from './names.js';
import { encodePng } from './png.js';
import { renderMatrix } from './render.js';
import type { PuzzleSettings } from './settings.js';

/** The puzzles from `start` up to, and without, `end`. */
export interface Batch {
  readonly settings: PuzzleSettings;
  readonly seed: number;
  readonly folder: string;
  readonly start: number;
  readonly end: number;
}

export default function writeBatch({ settings, seed, folder, start, end }: Batch): void {
  const { image } = settings;
  // Of two commands that find the same folder empty, one fails here and nothing is overwritten.
  const create = (file: string, content: string | Uint8Array): void =>
    writeFileSync(join(folder, file), content, { flag: 'wx' });
  for (let index = start; index < end; index++) {
    const puzzle = generatePuzzle(settings, seed, index);
    const name = puzzleName(index);
    create(`${name}.json`, annotationText(name, puzzle));
    for (const alternative of [undefined, ...puzzle.alternatives.keys()]) {
      const pixels = renderMatrix(puzzle, image, alternative);
      create(`${imageId(name, alternative)}.png`, encodePng(pixels, image.size, image.size));
    }
  }
}
