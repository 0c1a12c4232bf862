/** Rules on the attributes that have levels: number, type, size and color. */
import { group, range } from 'd3';
import type { Bounds } from './layouts.js';
import type { Rule } from './puzzle.js';
import { pick, type Random, shuffled } from './random.js';

type Row = readonly number[];

export function levelsIn([least, most]: Bounds): number[] {
  return range(least, most + 1);
}

/** Three rows that are the three rotations of three values, read as nine panels. */
export function rotations<T>(random: Random, values: readonly T[]): T[] {
  const shifts = [0, ...shuffled(random, [1, 2])];
  return shifts.flatMap((shift) => [0, 1, 2].map((column) => values[(column + shift) % 3]));
}

/** Every row within the bounds that follows a rule other than distribute-three. */
function possibleRows({ attribute, name, step = 0 }: Rule, bounds: Bounds): Row[] {
  const levels = levelsIn(bounds);
  // Numbers and sizes are counted from 1 when they are added, and colors from 0.
  const origin = attribute === 'color' ? 0 : 1;
  const rows =
    name === 'arithmetic'
      ? levels.flatMap((a) => levels.map((b) => [a, b, a + step * (b + origin)]))
      : levels.map((a) => [a, a + step, a + 2 * step]);
  return rows.filter((row) => row[2] >= bounds[0] && row[2] <= bounds[1]);
}

/** Adding white and subtracting white look alike, so such a row does not tell which it is. */
function showsRule({ name }: Rule, row: readonly number[]): boolean {
  return name !== 'arithmetic' || row[0] !== row[2];
}

export function fitsLevels(rule: Rule, bounds: Bounds): boolean {
  if (rule.name === 'distribute-three') return bounds[1] - bounds[0] >= 2;
  return rowsOf(rule, bounds).telling.length > 0;
}

/** The possible rows and those that show the rule, each grouped by their first level. */
interface Rows {
  readonly all: Row[][];
  readonly telling: Row[][];
}

const knownRows = new Map<string, Rows>();

function rowsOf(rule: Rule, bounds: Bounds): Rows {
  const key = `${rule.attribute} ${rule.name} ${rule.step} ${bounds[0]} ${bounds[1]}`;
  if (!knownRows.has(key)) {
    const byFirst = (rows: Row[]): Row[][] => [...group(rows, (row) => row[0]).values()];
    const possible = possibleRows(rule, bounds);
    const telling = possible.filter((row) => showsRule(rule, row));
    knownRows.set(key, { all: byFirst(possible), telling: byFirst(telling) });
  }
  return knownRows.get(key)!;
}

/** The first level is uniform over those that can start a row, and the second given the first. */
const pickRow = (random: Random, rows: readonly Row[][]): Row => pick(random, pick(random, rows));

/** The level in each of the nine panels, under a rule that fits the bounds. */
export function sampleLevels(random: Random, rule: Rule, bounds: Bounds): number[] {
  if (rule.name === 'distribute-three') {
    return rotations(random, shuffled(random, levelsIn(bounds)).slice(0, 3));
  }
  const { all, telling } = rowsOf(rule, bounds);
  const [first, second, third] = range(3).map(() => pickRow(random, all));
  const isShown = showsRule(rule, first) || showsRule(rule, second);
  return [...first, ...(isShown ? second : pickRow(random, telling)), ...third];
}
