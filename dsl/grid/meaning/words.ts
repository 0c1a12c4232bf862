/** Something said in two ways: for a sentence, and for a label such as `mirror_pair`. */
export interface Phrase {
  readonly words: string;
  readonly label: string;
}

/** As in "a, b and c". Items that hold a comma or an "and" themselves are kept further apart. */
export function listOf(items: readonly (string | number)[]): string {
  if (items.length < 2) return items.join('');
  const holds = (pattern: RegExp): boolean => items.some((item) => pattern.test(String(item)));
  const mark = holds(/,/) ? ';' : ',';
  return `${items.slice(0, -1).join(`${mark} `)}${holds(/,| and | with /) ? mark : ''} and ${items.at(-1)}`;
}

export const counted = (count: number, noun: string): string =>
  `${count} ${noun}${count === 1 ? '' : 's'}`;

export const joined = (...parts: readonly (string | false | undefined)[]): string =>
  parts.filter(Boolean).join('_');
