import { existsSync } from 'node:fs';
import { max, mean } from 'd3';
import {
  type Difference,
  drawings,
  type Likeness,
  likenessOf,
  puzzleSettings,
} from '../../raven/index.js';
import { table } from '../terminal/output.js';
import { I_RAVEN, type Benchmark } from './benchmark.js';

const HEADER = ['layout', 'ink', 'grey edges', 'rules', 'their RMS error', 'their largest'];

const describe = ({ folder, generated, errors }: Difference): string =>
  `${(100 * folder).toFixed(2)}% / ${(100 * generated).toFixed(2)}% (${errors.toFixed(1)})`;

function rowOf({ layout, ink, greyEdges, rules }: Likeness): (string | number)[] {
  // A rule that every puzzle has, such as Constant on a single slot, would flatter the mean.
  const errors = Object.values(rules)
    .filter(({ folder, generated }) => folder < 1 || generated < 1)
    .map((rule) => Math.abs(rule.errors));
  const spread = [Math.sqrt(mean(errors, (error) => error ** 2)!), max(errors)!];
  const shown = spread.map((error) => error.toFixed(1));
  return [layout, describe(ink), describe(greyEdges), errors.length, ...shown];
}

/** Each drawing of our I-RAVEN puzzles beside those of its authors' generator. */
export const likenessBenchmark: Benchmark = async () => {
  if (!existsSync(I_RAVEN)) return ['skipped: set GSSNN_I_RAVEN to a folder of I-RAVEN puzzles'];
  return drawings.flatMap((drawing) => {
    const settings = puzzleSettings({ preset: 'i-raven', drawing });
    const rows = likenessOf(I_RAVEN, { settings, seed: 100, count: 2000 }).map(rowOf);
    return [
      `${drawing}, as the folder's / ours (the difference in standard errors):`,
      ...table([HEADER, ...rows]).split('\n'),
    ];
  });
};
