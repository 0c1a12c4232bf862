import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import seedrandom from 'seedrandom';
import { encodePng } from '../images/png.js';
import { generatePuzzle, samplePuzzle } from '../puzzles/generate.js';
import { renderMatrix } from '../puzzles/render.js';
import type { PuzzleSettings } from '../puzzles/settings.js';
import { annotationText } from './annotation.js';
import { imageId, puzzleName } from './names.js';
import { encodeArchive, originalFileName, type SplitParts } from './original/write.js';
import { encodeXml } from './original/xml.js';

/** The puzzles from `start` up to, and without, `end`. */
export interface Batch {
  /** With `choices`, they have the one layout that the folder is for. */
  readonly settings: PuzzleSettings;
  readonly seed: number;
  readonly split: SplitParts;
  readonly folder: string;
  readonly start: number;
  readonly end: number;
}

type Files = Iterable<[name: string, content: string | Uint8Array]>;

function* paperFiles({ settings, seed }: Batch, index: number): Files {
  const { image } = settings;
  const puzzle = generatePuzzle(settings, seed, index);
  const name = puzzleName(index);
  yield [`${name}.json`, annotationText(name, puzzle)];
  for (const alternative of [undefined, ...puzzle.alternatives.keys()]) {
    const pixels = renderMatrix(puzzle, image, alternative);
    yield [`${imageId(name, alternative)}.png`, encodePng(pixels, image.size, image.size)];
  }
}

function* originalFiles({ settings, seed, split }: Batch, index: number): Files {
  const puzzle = samplePuzzle(seedrandom(`${seed}/${settings.layouts[0].name}/${index}`), settings);
  const name = originalFileName(index, split);
  yield [`${name}.xml`, encodeXml(puzzle, settings.image)];
  yield [`${name}.npz`, encodeArchive(puzzle, settings.image)];
}

export default function writeBatch(batch: Batch): void {
  const filesOf = batch.settings.choices === undefined ? paperFiles : originalFiles;
  for (let index = batch.start; index < batch.end; index++) {
    for (const [name, content] of filesOf(batch, index)) {
      // Of two commands that find the same folder empty, one fails here and nothing is overwritten.
      writeFileSync(join(batch.folder, name), content, { flag: 'wx' });
    }
  }
}
