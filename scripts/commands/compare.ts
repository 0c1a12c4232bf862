import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { Command } from 'commander';
import { format, sort, union } from 'd3';
import { isRun, readRun, type Run } from '../../population/index.js';
import { compare, spelled, type Comparison } from '../../results/index.js';
import type { RankTest } from '../../synthesis/index.js';
import { examples, jsonOption } from '../flags/options.js';
import { printResult, table } from '../terminal/output.js';

/** The run in a folder, or else the runs directly inside it. */
function readSide(folder: string): Run | Run[] {
  if (isRun(folder) || !statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
    return readRun(folder);
  }
  const inside = sort(readdirSync(folder))
    .map((name) => join(folder, name))
    .filter(isRun);
  if (inside.length === 0) {
    throw new Error(
      `${folder} is not a run and holds none. Give a folder that "gssnn evolve" wrote, or its parent.`,
    );
  }
  return inside.map((run) => readRun(run));
}

const accuracy = (value: number | undefined): string => value?.toFixed(3) ?? '-';

const signed = (value: number, digits = 3): string =>
  (value > 0 ? '+' : '') + value.toFixed(digits);

function describeSettings({ differences, unit }: Comparison): string {
  if (differences.length === 0) {
    return `The settings are the same${unit === 'seed' ? ', seeds apart' : ''}.`;
  }
  const rows = differences.map(({ setting, a, b }) => [setting, a.join(', '), b.join(', ')]);
  return table([['setting', 'A', 'B'], ...rows]);
}

function describeSeeds({ a, b }: Comparison): string {
  const seeds = sort(union(...[a, b].map(({ runs }) => runs.map(({ seed }) => seed))));
  const rows = seeds.map((seed) => [
    `seed ${seed}`,
    ...[a, b].map(({ runs }) => accuracy(runs.find((run) => run.seed === seed)?.champion?.test)),
  ]);
  return table([
    ["champion's test accuracy", 'A', 'B'],
    ...rows,
    ['mean', accuracy(a.mean), accuracy(b.mean)],
    ['median', accuracy(a.median), accuracy(b.median)],
  ]);
}

function describeMembers({ a, b }: Comparison, sides: readonly Run[]): string {
  const champions = [a, b].map(({ runs }) => runs[0].champion);
  const scores = table([
    ['', 'A', 'B'],
    ['members of the last iteration', a.values.length, b.values.length],
    ['their mean validation accuracy', accuracy(a.mean), accuracy(b.mean)],
    ['their median', accuracy(a.median), accuracy(b.median)],
    ...(['train', 'validation', 'test'] as const).map((split) => [
      `champion's ${split} accuracy`,
      ...champions.map((champion) => accuracy(champion?.[split])),
    ]),
  ]);
  const programs = champions.map(
    (champion, i) =>
      `Champion of ${'AB'[i]}: ${champion ? spelled(sides[i], champion.named) : 'none yet'}`,
  );
  return [scores, '', ...programs].join('\n');
}

function testRow(samples: string, name: string, test: RankTest): string[] {
  const { shift, low, high, confidence, effect, p, exact } = test;
  const level = `${Math.floor(100 * confidence)}%`;
  return [
    samples,
    name,
    signed(shift),
    confidence > 0 ? `${signed(low)} to ${signed(high)} (${level})` : 'none',
    signed(effect, 2),
    format(p < 0.001 ? '.1e' : '.3~r')(p) + (exact ? '' : ' (approximate)'),
  ];
}

function describeTests({ unit, a, b, rankSum, signedRank }: Comparison): string {
  const rows = [['difference', 'test', 'shift', 'interval', 'rank-biserial', 'p']];
  if (signedRank) {
    const pairing = `${signedRank.pairs} paired by ${unit === 'seed' ? 'seed' : 'rank'}`;
    rows.push(testRow(`A - B, ${pairing}`, 'signed-rank', signedRank));
  }
  rows.push(testRow('A - B', 'rank-sum', rankSum));
  for (const [name, { againstBaselines: test }] of Object.entries({ A: a, B: b })) {
    if (test) rows.push(testRow(`${name} - its baselines (${test.baselines})`, 'rank-sum', test));
  }
  return table(rows);
}

export function compareCommand(): Command {
  return new Command('compare')
    .description('test whether two runs, or two sets of runs, differ in accuracy')
    .argument('<a>', 'a run, or a folder of runs with one a seed')
    .argument('<b>', 'the same, to set against it')
    .addOption(jsonOption())
    .addHelpText(
      'after',
      examples('compare runs/quick-1 runs/quick-2', 'compare runs/halving runs/random --json'),
    )
    .action((a: string, b: string, { json }: { json?: boolean }) => {
      const sides = [a, b].map(readSide);
      const result = compare(sides[0], sides[1]);
      printResult(json, result, () =>
        [
          `A: ${a}\nB: ${b}`,
          describeSettings(result),
          result.unit === 'seed' ? describeSeeds(result) : describeMembers(result, sides.flat()),
          describeTests(result),
          result.warnings.map((warning) => `Note: ${warning}`).join('\n'),
        ]
          .join('\n\n')
          .trimEnd(),
      );
    });
}
