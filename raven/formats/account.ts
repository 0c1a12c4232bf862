/** How a folder was understood, and which of its files play no part. */
import { groups, sort, sum } from 'd3';
import { isImageName } from '../images/read.js';

export const folderKinds = [
  'class-folders',
  'label-files',
  'file-names',
  'paper',
  'raven',
  'raven-gen',
  'arrays',
] as const;

export interface Unused {
  readonly count: number;
  readonly reason: string;
  /** One of the files, by its path in the folder. */
  readonly example?: string;
}

export interface Account {
  readonly kind: (typeof folderKinds)[number];
  /** A phrase, such as "images labelled by train.csv". */
  readonly description: string;
  readonly unused: readonly Unused[];
  /** Sentences on what was assumed, or looks wrong. */
  readonly notices: readonly string[];
}

const MAX_REASONS = 12;
const OTHER_IMAGE = /\.(hei[cf]|svg|jp2|jxl|p[bgpn]m|tga|ico|psd|dcm|dng|cr[23]|nef|arw|exr)$/i;

/** Some of many names, for a message. */
export function someOf(names: readonly string[], most = 6): string {
  const more = names.length - most;
  return names.slice(0, most).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

/** Counts the files that are not used by reason, the commonest first. `why` explains an image. */
export function unusedAmong(
  files: readonly string[],
  used: Iterable<string>,
  why: (file: string) => string | undefined,
): Unused[] {
  const taken = new Set(used);
  const reasonOf = (file: string): string => {
    const format = OTHER_IMAGE.exec(file)?.[1].toUpperCase();
    if (format) return `${format} images cannot be read, so convert them to PNG or JPEG`;
    return why(file) ?? (isImageName(file) ? 'not part of a whole puzzle' : 'not an image');
  };
  const left = files.filter((file) => !taken.has(file));
  const all = sort(
    groups(left, reasonOf).map(([reason, own]) => ({ count: own.length, reason, example: own[0] })),
    ({ count }) => -count,
  );
  const rest = all.splice(MAX_REASONS);
  if (rest.length === 0) return all;
  return [...all, { ...rest[0], count: sum(rest, ({ count }) => count), reason: 'other reasons' }];
}
