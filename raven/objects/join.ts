/** Which mask, or which entry of a file, is each image's. They are joined by name, and then by folder. */
import { max } from 'd3';
import { fold } from '../formats/labelled/labels.js';
import { splitNamed, wordsOf } from '../formats/split-names.js';
import { isImageName } from '../images/read.js';

/** An image, or what may belong to one. */
export interface Named {
  /** For messages. */
  readonly title: string;
  /** The path that is compared, with forward slashes. */
  readonly path: string;
  /** All that lies above the name. Its words decide among those whose paths end alike. */
  readonly context: string;
}

/** Also `a.jpg.png`, which is what a mask of `a.jpg` is often called. */
export const stemOf = (path: string): string =>
  isImageName(path) ? stemOf(path.slice(0, path.lastIndexOf('.'))) : path;

/** The shortest first. */
function endsOf({ path }: Named): string[] {
  const parts = fold(stemOf(path)).split('/');
  return parts.map((_, at) => parts.slice(-1 - at).join('/'));
}

const wordsAbove = ({ context }: Named): string[] =>
  wordsOf(context).map((word) => splitNamed(word) ?? word);

function likeness(image: Named, entry: Named): number {
  const left = wordsAbove(image);
  const shared = wordsAbove(entry).filter(
    (word) => left.includes(word) && left.splice(left.indexOf(word), 1),
  );
  const unshared = left.length + wordsAbove(entry).length - shared.length;
  const ending = (own: Named): string => fold(own.path.slice(stemOf(own.path).length));
  return shared.length - unshared / 100 + Number(ending(image) === ending(entry)) / 1000;
}

/** Those with the highest score. */
function best<T>(some: readonly T[], score: (one: T) => number): T[] {
  const scores = some.map(score);
  const most = max(scores);
  return some.filter((_, at) => scores[at] === most);
}

const add = <Key, Value>(map: Map<Key, Value[]>, key: Key, value: Value): number =>
  (map.get(key) ?? map.set(key, []).get(key)!).push(value);

/** For each image its entry, if it has one. No entry serves two. */
export function joinByName<Entry extends Named>(
  images: readonly Named[],
  entries: readonly Entry[],
): (Entry | undefined)[] {
  const byEnd = new Map<string, Entry[]>();
  for (const entry of entries) for (const end of endsOf(entry)) add(byEnd, end, entry);
  const claims = new Map<Entry, { image: Named; score: number; rival?: Entry }[]>();
  for (const image of images) {
    const ends = endsOf(image);
    const depth = ends.findLastIndex((end) => byEnd.has(end));
    if (depth < 0) continue;
    const [entry, rival] = best(byEnd.get(ends[depth])!, (own) => likeness(image, own));
    add(claims, entry, { image, score: 1000 * depth + likeness(image, entry), rival });
  }
  const found = new Map<Named, Entry>();
  for (const [entry, own] of claims) {
    const [{ image, rival }, other] = best(own, ({ score }) => score);
    if (rival)
      throw new Error(
        `Both ${entry.title} and ${rival.title} may be for ${image.title}. Remove one, or give each its image's folder.`,
      );
    if (other)
      throw new Error(
        `${entry.title} may be for ${image.title} or for ${other.image.title}. Give it its image's folder, or give the images different names.`,
      );
    found.set(image, entry);
  }
  return images.map((image) => found.get(image));
}
