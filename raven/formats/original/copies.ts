/** Finds the second copies of puzzles, such as the resized caches that training scripts leave. */
import { basename, dirname, join } from 'node:path';
import { groups, sort } from 'd3';
import { layoutNames } from '../../puzzles/layouts.js';
import { integersOf } from '../arrays/npy.js';
import { readArray } from '../arrays/npz.js';

const MAX_ARRAY_KB = 64;

/** How many files of a folder are compared with those of another that have their names. */
const SAMPLE = 8;

/** A small array as text, or undefined if it cannot be had. */
export function integersIn(path: string, key: string): string | undefined {
  try {
    return integersOf(readArray(path, key, MAX_ARRAY_KB)).join();
  } catch {
    return undefined;
  }
}

/** A cache may have dropped the rules, but it keeps the answer. */
function areSame(one: string, other: string): boolean {
  const [targets, rules] = ['target', 'meta_matrix'].map((key) =>
    [one, other].map((path) => integersIn(path, key)),
  );
  const agree = ([a, b]: (string | undefined)[]): boolean => a === b || !a || !b;
  return agree(targets) && agree(rules);
}

const layoutOf = (path: string): string | undefined =>
  layoutNames.find((name) => name === basename(path));

/** Every generator numbers its files alike, so a shared name makes a copy only if the puzzles agree. */
export function copiesAmong(folder: string, archives: readonly string[]): Set<string> {
  const folders = sort(
    groups(archives, (file) => dirname(file)),
    ([path]) => Number(/cache|copy|backup|resized/i.test(path)),
    ([path]) => path.split('/').length,
  );
  const copies = new Set<string>();
  const originals = new Map<string, string[]>();
  for (const [path, files] of folders) {
    const shared = groups(
      files.flatMap((file) =>
        (originals.get(basename(file)) ?? []).map((other) => ({ file, other })),
      ),
      ({ other }) => other,
    );
    for (const [other, pairs] of shared) {
      if (layoutOf(path) && layoutOf(other) && layoutOf(path) !== layoutOf(other)) continue;
      const isCopy = pairs
        .slice(0, SAMPLE)
        .every(({ file }) => areSame(join(folder, file), join(folder, other, basename(file))));
      if (isCopy) for (const { file } of pairs) copies.add(file);
    }
    for (const file of files.filter((own) => !copies.has(own))) {
      originals.set(basename(file), [...(originals.get(basename(file)) ?? []), path]);
    }
  }
  return copies;
}
