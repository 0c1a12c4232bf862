import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import seedrandom from 'seedrandom';
import { encodePng } from '../images/png.js';
import { generatePattern } from '../patterns/generate.js';
import { renderPattern } from '../patterns/render.js';
import type { Pattern } from '../patterns/tasks.js';
import { generatePuzzle, samplePuzzle } from '../puzzles/generate.js';
import { renderMatrix } from '../puzzles/render.js';
import type { PuzzleSettings } from '../puzzles/settings.js';
import { annotationText } from './annotation.js';
import { imageId, PATTERN_CLASSES, puzzleName } from './names.js';
import { encodeArchive, originalFileName, type SplitParts } from './original/write.js';
import { encodeXml } from './original/xml.js';

/** The puzzles or images that one folder is to hold. */
interface Contents {
  readonly seed: number;
  readonly folder: string;
  readonly count: number;
}

export interface PuzzlePart extends Contents {
  /** With `choices`, they have the one layout that the folder is for. */
  readonly settings: PuzzleSettings;
  readonly split: SplitParts;
}

interface PatternPart extends Contents {
  readonly pattern: Pattern;
}

export type Part = PuzzlePart | PatternPart;

/** What a part holds from `start` up to, and without, `end`. */
export interface Batch {
  readonly part: number;
  readonly start: number;
  readonly end: number;
}

type Files = Iterable<[name: string, content: string | Uint8Array]>;

function* paperFiles({ settings, seed }: PuzzlePart, index: number): Files {
  const { image } = settings;
  const puzzle = generatePuzzle(settings, seed, index);
  const name = puzzleName(index);
  yield [`${name}.json`, annotationText(name, puzzle)];
  for (const alternative of [undefined, ...puzzle.alternatives.keys()]) {
    const pixels = renderMatrix(puzzle, image, alternative);
    yield [`${imageId(name, alternative)}.png`, encodePng(pixels, image.size, image.size)];
  }
}

function* originalFiles({ settings, seed, split }: PuzzlePart, index: number): Files {
  const puzzle = samplePuzzle(seedrandom(`${seed}/${settings.layouts[0].name}/${index}`), settings);
  const name = originalFileName(index, split);
  yield [`${name}.xml`, encodeXml(puzzle, settings.image)];
  yield [`${name}.npz`, encodeArchive(puzzle, settings.image)];
}

function* patternFiles({ pattern, seed }: PatternPart, index: number): Files {
  const { name, yes, cells } = generatePattern(pattern, seed, index);
  const { pixels, width, height } = renderPattern(cells, pattern.grid);
  yield [join(PATTERN_CLASSES[Number(yes)], `${name}.png`), encodePng(pixels, width, height)];
}

function filesOf(part: Part, index: number): Files {
  if ('pattern' in part) return patternFiles(part, index);
  return (part.settings.choices === undefined ? paperFiles : originalFiles)(part, index);
}

/** A thread gets the parts once, and not with each batch, since what it has drawn is kept by their settings. */
export default function batchWriter(parts: readonly Part[]): (batch: Batch) => void {
  return ({ part, start, end }) => {
    for (let index = start; index < end; index++) {
      for (const [name, content] of filesOf(parts[part], index)) {
        // Of two commands that find the same folder empty, one fails here and nothing is overwritten.
        writeFileSync(join(parts[part].folder, name), content, { flag: 'wx' });
      }
    }
  };
}
