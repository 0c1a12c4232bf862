/** What the cells of one column of labels say: nothing, yes or no, a class, or several tags. */
import { cellKey, numberOf, truthOf } from './labels.js';
import { UNLABELLED } from './tree.js';

const MISSING = /^(|#?n[/.]a\.?|#na|<na>|-?nan|null|\\N|#(value|ref|div\/0|num)!|#name\?|#nv)$/i;
const LIST = /^(\[.*\]|\{.*\}|\(.*\))$/s;
const QUOTED = /"(?:[^"\\]|\\.)+"|'(?:[^'\\]|\\.)+'/g;
const SEPARATOR = /[;|,]/;

/** Words for no value that are a class where the others look like them: NA beside EU, - beside +. */
const DOUBTFUL: readonly (readonly [word: RegExp, like: RegExp])[] = [
  [/^na$/i, /^\p{L}{2}$/u],
  [/^None$/, /^(?!(True|False|Yes|No)$)\p{Lu}\p{Ll}/u],
  [/^(\?|-+|\.)$/, /^[^\p{L}\d?.-]$/u],
];

/** The cells, with full-width letters made plain, and those that stand for no value made empty. */
export function cleaned(typed: readonly string[]): string[] {
  const cells = typed.map((cell) =>
    cell.replace(/[\uff01-\uff5e]+/g, (wide) => wide.normalize('NFKC')),
  );
  const distinct = [...new Set(cells)];
  const isMissing = (cell: string): boolean =>
    MISSING.test(cell) ||
    UNLABELLED.test(cell) ||
    DOUBTFUL.some(
      ([word, like]) =>
        word.test(cell) && !distinct.some((own) => !word.test(own) && like.test(own)),
    );
  const missing = new Set(distinct.filter(isMissing));
  return cells.map((cell) => (missing.has(cell) ? '' : cell));
}

/** As `truthOf`, for a column that can only be yes or no, so that a tick or a letter is enough. */
export function flagOf(cell: string): number | undefined {
  if (/^([xyt✓✔]|wahr|vrai|verdadero|vero|ja|oui)$/i.test(cell)) return 1;
  return /^([nf]|falsch|faux|falso|nein|non)$/i.test(cell) ? 0 : truthOf(cell);
}

export const areFlags = (cells: readonly string[]): boolean =>
  cells.some(Boolean) && cells.every((cell) => cell === '' || flagOf(cell) !== undefined);

/** Whether a column holds measurements, names or free text, which no two images share. */
export function isContinuous(cells: readonly string[]): boolean {
  const filled = cells.filter(Boolean);
  const distinct = new Set([...new Set(filled)].map(cellKey));
  const numbers = [...distinct].map(numberOf);
  const isMeasured = !numbers.includes(undefined) && !numbers.every(Number.isInteger);
  if (isMeasured) return distinct.size > Math.min(10, Math.max(2, filled.length / 2));
  return filled.length >= 8 && distinct.size > 0.75 * filled.length;
}

/** The items of a list as Python, NumPy or JSON print it. */
function itemsOf(cell: string): string[] {
  const inside = cell.slice(1, -1).trim();
  if (/^[\d\s.]+$/.test(inside)) return inside.split(/\s+/);
  if (!/^["']/.test(inside)) return cut(inside, SEPARATOR);
  return [...inside.matchAll(QUOTED)].map(([item]) =>
    item.slice(1, -1).replace(/\\(["'\\])/g, '$1'),
  );
}

const cut = (cell: string, at: RegExp): string[] =>
  cell
    .split(at)
    .map((tag) => tag.trim())
    .filter(Boolean);

/** What parts the tags, if the pieces recur as tags do. A class may have a space or comma in its name. */
function separatorOf(cells: readonly string[], heading: string): RegExp | undefined {
  const distinct = [...new Set([...new Set(cells)].filter(Boolean).map(cellKey))];
  return [/[;|]/, /,/, /\s+/].find((separator, at) => {
    const lists = distinct.map((cell) => [...new Set(cut(cell, separator))]);
    const pieces = new Set(lists.flat());
    if (lists.flat().length === pieces.size) return false;
    if (at === 0 || /tags?$/i.test(heading)) return true;
    const alone = new Set(lists.filter((list) => list.length === 1).flat());
    const isPlural = /(labels|classes|categories|ids|attributes|genres)$/i.test(heading);
    return (
      (isPlural && pieces.size < distinct.length && alone.size > 0) ||
      lists.some((list) => list.length > 1 && list.every((piece) => alone.has(piece)))
    );
  });
}

/** The tags in each cell, if the column holds lists of them. */
export function tagsIn(
  cells: readonly string[],
  heading: string,
  reader = 2,
): string[][] | undefined {
  if (reader > 1 && cells.some(Boolean) && cells.every((cell) => cell === '' || LIST.test(cell))) {
    const lists = cells.map(itemsOf);
    const isVector = (list: string[]): boolean =>
      list.length === lists[0].length &&
      list.length > 1 &&
      list.every((item) => truthOf(item) !== undefined);
    if (!lists.every(isVector)) return lists;
    return lists.map((list) => list.flatMap((item, at) => (truthOf(item) ? String(at) : [])));
  }
  const isMarked = /^(labels|tags)$/i.test(heading) && cells.some((cell) => SEPARATOR.test(cell));
  const separator = isMarked ? SEPARATOR : reader > 1 && separatorOf(cells, heading);
  return separator ? cells.map((cell) => cut(cell, separator)) : undefined;
}
