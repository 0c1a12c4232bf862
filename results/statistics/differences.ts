import { createHash } from 'node:crypto';
import { union } from 'd3';
import type { Run } from '../../population/index.js';

/** A setting that is not the same in all runs, with the distinct values that each side gives it. */
export interface Difference {
  /** Dotted, as in `data.train`. */
  readonly setting: string;
  readonly a: readonly string[];
  readonly b: readonly string[];
}

function leaves(group: object, prefix = ''): [string, string][] {
  return Object.entries(group).flatMap(([key, value]): [string, string][] => {
    const isGroup = typeof value === 'object' && value !== null && !Array.isArray(value);
    if (value === null) return [[prefix + key, 'unset']];
    if (isGroup) return leaves(value, `${prefix}${key}.`);
    return [[prefix + key, typeof value === 'string' ? value : JSON.stringify(value)]];
  });
}

/** The engine is the one that ran, and a starting library is too long to show but by a digest. */
export function shownSettings({ settings, engine }: Run): Map<string, string> {
  const digest = createHash('sha256').update(JSON.stringify(settings.library)).digest('hex');
  const library = settings.library && `digest ${digest.slice(0, 8)}`;
  return new Map(leaves({ ...settings, engine, library }));
}

export function settingDifferences(a: readonly Run[], b: readonly Run[]): Difference[] {
  const sides = [a.map(shownSettings), b.map(shownSettings)];
  const names = union(...sides.flat().map((shown) => shown.keys()));
  return [...names]
    .map((setting) => {
      const [a, b] = sides.map((side) => [
        ...new Set(side.map((shown) => shown.get(setting) ?? 'unset')),
      ]);
      return { setting, a, b };
    })
    .filter(({ a, b }) => union(a, b).size > 1);
}
