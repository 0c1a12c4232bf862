// How many examples `synthesizeFamily` needs to be right at the sizes that it was not shown.
import { mean, range, shuffler } from 'd3';
import seedrandom from 'seedrandom';
import { printTerm, size } from '../../dsl/index.js';
import { lineChartFiles, nthStyle } from '../../results/index.js';
import { isRightAt, namedFamilies, synthesizeFamily } from '../../synthesis/index.js';
import { Progress } from '../terminal/progress.js';
import { archiveFiles } from './archive.js';
import { markdown } from './digest.js';

const SEEDS = range(100, 110);
const COUNTS = [1, 2, 3, 4];
const LARGEST_SHOWN = 8;

interface Trial {
  readonly name: string;
  readonly rankByTrace: boolean;
  readonly seed: number;
  readonly shown: readonly number[];
  readonly family?: string;
  readonly size?: number;
  readonly isRight: boolean;
}

function attempt(name: string, rankByTrace: boolean, seed: number, count: number): Trial {
  const { graphAt, least, most } = namedFamilies[name];
  const shown = shuffler(seedrandom(`${seed}/${name}`))(range(least, LARGEST_SHOWN + 1)).slice(
    0,
    count,
  );
  const trial = { name, rankByTrace, seed, shown };
  let family;
  try {
    ({ family } = synthesizeFamily(
      shown.map((n) => ({ n, graph: graphAt(n) })),
      { rankByTrace },
    ));
  } catch {
    return { ...trial, isRight: false };
  }
  const isRight = range(least, most + 1).every((n) => isRightAt(family, { n, graph: graphAt(n) }));
  return { ...trial, family: printTerm(family), size: size(family), isRight };
}

export async function familiesExperiment(): Promise<string> {
  const names = Object.keys(namedFamilies);
  const plan = [true, false].flatMap((rankByTrace) => names.map((name) => ({ name, rankByTrace })));
  const progress = new Progress();
  const results = plan.map(({ name, rankByTrace }, i) => {
    progress.update('families', i, plan.length);
    return COUNTS.map((count) => SEEDS.map((seed) => attempt(name, rankByTrace, seed, count)));
  });
  progress.stop();

  const rates = results.map((byCount) =>
    byCount.map((trials) => mean(trials, ({ isRight }) => +isRight)!),
  );
  const points = (values: readonly number[]): { x: number; value: number }[] =>
    values.map((value, i) => ({ x: COUNTS[i], value }));
  const unranked = COUNTS.map((_, i) => mean(rates.slice(names.length), (row) => row[i])!);
  const figures = await lineChartFiles('success', {
    title: 'Recursive programs from examples',
    note: `Each point is ${SEEDS.length} draws of the examples' sizes.`,
    x: 'Examples',
    y: 'Share right at every size',
    include: [0, 1],
    series: [
      ...names.map((name, i) => ({ name, style: nthStyle(i), points: points(rates[i]) })),
      {
        name: 'all five, without ranking by trace',
        style: { ...nthStyle(6), dash: '4 3' },
        points: points(unranked),
      },
    ],
  });
  const table = markdown(
    ['family', 'ranked by trace', ...COUNTS.map((count) => `from ${count}`)],
    plan.map(({ name, rankByTrace }, i) => [
      name,
      rankByTrace ? 'yes' : 'no',
      ...rates[i].map((rate) => rate.toFixed(1)),
    ]),
  );
  await archiveFiles('families', {
    caption: `The share of ${SEEDS.length} seeds, counted from 100, whose program is right at every size.`,
    table,
    summary: { trials: results.flat(2) },
    figures,
  });
  return table;
}
