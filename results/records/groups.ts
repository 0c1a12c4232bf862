import { deviation, groups, mean, sort } from 'd3';
import type { History } from './history.js';
import { shownSettings } from '../statistics/differences.js';

/** Runs whose settings differ only in the seed. */
export interface Group {
  readonly name: string;
  readonly histories: readonly History[];
}

/** A mean across seeds, with its 95% interval when there are two or more. */
export interface Estimate {
  readonly value: number;
  readonly low?: number;
  readonly high?: number;
  readonly runs?: number;
}

/** The 97.5% point of Student's t: exact for few degrees of freedom, then Fisher's expansion. */
function studentT(degrees: number): number {
  const z = 1.959964;
  const terms = [z, 2.372271, 2.822499, 2.55585, 1.589534];
  return (
    [12.7062, 4.3027, 3.1824, 2.7764][degrees - 1] ??
    terms.reduce((total, term, power) => total + term / degrees ** power, 0)
  );
}

/** Of accuracies, so the interval is cut to [0, 1]. */
export function acrossSeeds(accuracies: readonly number[]): Estimate {
  const [value, runs] = [mean(accuracies)!, accuracies.length];
  if (runs < 2) return { value, runs };
  const margin = (studentT(runs - 1) * deviation(accuracies)!) / Math.sqrt(runs);
  return { value, low: Math.max(0, value - margin), high: Math.min(1, value + margin), runs };
}

type Flat = Record<string, string>;

const describe = (settings: Flat, keys: readonly string[]): string =>
  keys.map((key) => `${key}=${settings[key] ?? 'unset'}`).join(', ');

/** Few settings that tell the groups apart; one that follows from an earlier one adds nothing. */
function tellingKeys(all: readonly Flat[]): string[] {
  const distinct = (keys: string[]): number => new Set(all.map((s) => describe(s, keys))).size;
  const keys: string[] = [];
  for (const key of new Set(all.flatMap(Object.keys))) {
    if (distinct([...keys, key]) > distinct(keys)) keys.push(key);
  }
  return keys.length > 0 ? keys : ['preset'];
}

/** Copies of one run are no evidence about seeds, so only the most complete of them counts. */
function oneForEachSeed(histories: readonly History[]): History[] {
  const progress = ({ iterations, run }: History): number =>
    iterations.length + (run?.summary ? 1 : 0);
  return groups(histories, ({ run }) => run!.settings.seed).map(
    ([, copies]) => sort(copies, (history) => -progress(history))[0],
  );
}

/** Groups of our runs, named by the settings in which they differ, and then each published log. */
export function groupBySettings(histories: readonly History[]): Group[] {
  const settingsOf = ({ run }: History): Flat => ({
    ...Object.fromEntries(shownSettings(run!)),
    seed: '',
  });
  const ours = groups(
    histories.filter(({ run }) => run),
    (history) => JSON.stringify(settingsOf(history)),
  ).map(([, alike]) => oneForEachSeed(alike));
  const keys = tellingKeys(ours.map(([first]) => settingsOf(first)));
  const published = histories.filter(({ run }) => !run);
  return [
    ...ours.map((alike) => ({ name: describe(settingsOf(alike[0]), keys), histories: alike })),
    ...published.map((history, i) => ({
      name: published.length > 1 ? `published ${i + 1}` : 'published',
      histories: [history],
    })),
  ];
}
