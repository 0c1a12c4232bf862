/** Reads the PNG images of raven-gen, whose names say only whether the last panel is right. */
import { join } from 'node:path';
import { ascending, groups } from 'd3';
import { readPicture } from '../images/read.js';
import { resize } from '../images/resize.js';
import { unusedAmong } from './account.js';
import { DEFAULT_SIZE, type Entry, type PuzzleSet } from './collection.js';
import { splitNamed, splitsByFolder } from './split-names.js';

const IMAGE_NAME = /^(.*)_(?:answer|alternative_(\d+))\.png$/i;

export function isRavenGenName(file: string): boolean {
  return IMAGE_NAME.test(file);
}

function readMatrix(path: string): Uint8Array {
  const picture = readPicture(path);
  const size = Math.min(picture.width, picture.height);
  return resize(picture, { width: size, height: size });
}

/** A puzzle that lacks its answer, or has no wrong answer, is left out. */
export function ravenGenPuzzles(
  folder: string,
  files: readonly string[],
  reader = 2,
): PuzzleSet<Entry> {
  const images = files.filter(isRavenGenName).map((file) => {
    const [, name, wrong = -1] = IMAGE_NAME.exec(file)!;
    return { file, name, wrong: Number(wrong) };
  });
  const whole = groups(
    images.sort((one, other) => ascending(one.wrong, other.wrong)),
    ({ name }) => name,
  ).filter(([, found]) => found.length > 1 && found[0].wrong < 0);
  if (whole.length === 0) {
    throw new Error(
      `${folder} has no NAME_answer.png with a NAME_alternative_0.png beside it. ` +
        'Save the puzzles with n_alternatives of 1 or more.',
    );
  }
  // Its README saves each puzzle on several backgrounds. Copies would leak from split to split.
  const puzzles = groups(whole, ([name]) => name.replace(/_background_\d+$/, '')).map(
    ([, copies], index) => copies[index % copies.length],
  );
  const names = puzzles.map(([name]) => name);
  const own = splitsByFolder(names, reader).map(
    (split, at) => split ?? splitNamed(names[at].split('/').slice(0, -1)[0] ?? '', 1),
  );
  const filesOf = (some: typeof whole): string[] =>
    some.flatMap(([, found]) => found.map(({ file }) => file));
  return {
    name: folder,
    count: puzzles.length,
    splitOf: (index) => own[index] ?? 'train',
    pathOf: (index) => join(folder, puzzles[index][1][0].file),
    account() {
      const complete = new Set(filesOf(whole));
      const unused = unusedAmong(files, filesOf(puzzles), (file) =>
        complete.has(file) ? 'the same puzzle on another background' : undefined,
      );
      return { kind: 'raven-gen', description: 'puzzles of raven-gen', unused, notices: [] };
    },
    size: DEFAULT_SIZE,
    alternatives: 1,
    entry(index) {
      const [name, found] = puzzles[index];
      return {
        name,
        layout: () => 'all',
        rules: () => [],
        matrices: (completions) =>
          completions.map((wrong = -1) => readMatrix(join(folder, found[wrong + 1].file))),
      };
    },
  };
}
