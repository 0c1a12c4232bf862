/** Rules on the attributes that have levels: number, type, size and color. */
import { range } from 'd3';
import type { Bounds } from './layouts.js';
import type { Rule } from './puzzle.js';
import { pick, type Random, shuffled } from './random.js';

export function levelsIn([least, most]: Bounds): number[] {
  return range(least, most + 1);
}

/** Three rows that are the three rotations of three values, read as nine panels. */
export function rotations<T>(random: Random, values: readonly T[]): T[] {
  const shifts = [0, ...shuffled(random, [1, 2])];
  return shifts.flatMap((shift) => [0, 1, 2].map((column) => values[(column + shift) % 3]));
}

/** Every row within the bounds that follows a rule other than distribute-three. */
function possibleRows({ attribute, name, step = 0 }: Rule, bounds: Bounds): number[][] {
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
  return possibleRows(rule, bounds).some((row) => showsRule(rule, row));
}

/** The first level is uniform over those that can start a row, and the second given the first. */
function pickRow(random: Random, rows: readonly number[][]): number[] {
  const first = pick(random, [...new Set(rows.map((row) => row[0]))]);
  const continuations = rows.filter((row) => row[0] === first);
  return pick(random, continuations);
}

/** The level in each of the nine panels, under a rule that fits the bounds. */
export function sampleLevels(random: Random, rule: Rule, bounds: Bounds): number[] {
  if (rule.name === 'distribute-three') {
    return rotations(random, shuffled(random, levelsIn(bounds)).slice(0, 3));
  }
  const possible = possibleRows(rule, bounds);
  const rows = range(3).map(() => pickRow(random, possible));
  if (!showsRule(rule, rows[0]) && !showsRule(rule, rows[1])) {
    const telling = possible.filter((row) => showsRule(rule, row));
    rows[1] = pickRow(random, telling);
  }
  return rows.flat();
}
