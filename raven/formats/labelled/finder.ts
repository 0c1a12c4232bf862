/** Which image a cell of a label file means. */
import { posix } from 'node:path';
import { group } from 'd3';
import { lazy } from '../../io/files.js';
import type { Split } from '../collection.js';
import { splitMentioned } from '../split-names.js';
import { fold } from './labels.js';

/** Where a label file lies, and the split that the file or the row is for. */
export interface Place {
  readonly folder: string;
  readonly split?: Split;
}

export type Finder = (cell: string, from: Place) => string[];

const stem = (path: string): string => path.replace(/\.\w+$/, '');
const name = (path: string): string => path.slice(path.lastIndexOf('/') + 1);
const tails = (path: string): string[] =>
  path.split('/').map((_, at, parts) => parts.slice(at).join('/'));

/** A spreadsheet drops the zeros that start a number. */
const unpadded = (text: string): string => text.replace(/^0+(?=\d+$)/, '');

/** Of several images with one name, those near the label file, and then those of its split. */
function nearest(found: string[], { folder, split = 'train' }: Place): string[] {
  if (found.length < 2) return found;
  const tests = [
    (image: string): boolean => posix.dirname(image) === folder,
    (image: string): boolean => image.startsWith(`${folder}/`),
    (image: string): boolean =>
      posix
        .dirname(image)
        .split('/')
        .some((own) => splitMentioned(own) === split),
  ];
  return tests.reduce(
    (left, test) => (left.length > 1 && left.some(test) ? left.filter(test) : left),
    found,
  );
}

/** Finds by path, or else by the end of a path, with or without the extension. */
export function imageFinder(images: readonly string[], reader = 2): Finder {
  const exact = new Set(images);
  const by = (key: (path: string) => string): (() => Map<string, string[]>) =>
    lazy(() => group(images, (image) => fold(key(image))));
  const whole = [by(String), by(stem)];
  const named = [by(name), by((path) => stem(name(path)))];
  const byNumber = by((path) => unpadded(stem(name(path))));
  const look = (indexes: typeof whole, path: string): string[] | undefined => {
    const key = fold(path);
    return indexes
      .find((index) => index().has(key))?.()
      .get(key);
  };
  const at = (path: string): string[] | undefined => (exact.has(path) ? [path] : look(whole, path));

  return (cell, from) => {
    const path = cell.replaceAll('\\', '/').replace(/^\.\//, '');
    if (reader === 1) return at(path) ?? look(named, path) ?? [];
    if (!path.includes('/')) {
      const beside = from.folder === '.' ? path : `${from.folder}/${path}`;
      if (exact.has(beside)) return [beside];
      const found = look(named, path) ?? (/^\d+$/.test(path) && look([byNumber], unpadded(path)));
      return found ? nearest(found, from) : [];
    }
    const near = (tail: string): string[] | undefined =>
      at(posix.join(from.folder, tail)) ?? at(tail);
    const ends = (tail: string): string[] =>
      (look(named, name(tail)) ?? []).filter((image) =>
        [image, stem(image)].some((own) => fold(`/${own}`).endsWith(fold(`/${tail}`))),
      );
    // A path from another computer starts with folders that are not here.
    for (const tail of tails(path)) {
      const found = near(tail) ?? (tail.includes('/') ? ends(tail) : []);
      if (found.length > 0) return nearest(found, from);
    }
    return /^(\/|[a-z]+:|\.\.)/i.test(path) ? nearest(ends(name(path)), from) : [];
  };
}
