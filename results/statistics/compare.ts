import { groups, mean, median, sort } from 'd3';
import type { Run, Summary } from '../../population/index.js';
import { hasTrials } from '../records/members.js';
import { settingDifferences, type Difference } from './differences.js';
import { rankSumTest, signedRankTest, SIGNIFICANCE, type RankTest } from '../../synthesis/index.js';

type Champion = Pick<Summary['champion'], 'program' | 'named' | 'train' | 'validation' | 'test'>;

export interface Side {
  /** By rising seed. A run has no champion until it finishes. */
  readonly runs: readonly { folder: string; seed: number; champion?: Champion }[];
  /** The accuracies compared: the champions' by seed, or the members' by falling fitness. */
  readonly values: readonly number[];
  readonly mean: number;
  readonly median: number;
  /** For a single run with enough of both, its members against its baselines on validation. */
  readonly againstBaselines?: RankTest & { readonly baselines: number };
}

export interface Comparison {
  /** Champions' test accuracies across seeds, or the validation accuracies of last members. */
  readonly unit: 'seed' | 'member';
  readonly a: Side;
  readonly b: Side;
  readonly rankSum: RankTest;
  /** Pairs share a seed, or a rank by fitness. */
  readonly signedRank?: RankTest & { readonly pairs: number };
  readonly differences: readonly Difference[];
  /** What a reader must know before trusting a p. */
  readonly warnings: readonly string[];
}

type Findings = Omit<Comparison, 'rankSum'>;

function sideOf(runs: readonly Run[], values: readonly number[]): Side {
  const listed = runs.map(({ folder, settings: { seed }, summary }) => {
    if (summary === undefined) return { folder, seed };
    const { program, named, train, validation, test } = summary.champion;
    return { folder, seed, champion: { program, named, train, validation, test } };
  });
  return { runs: listed, values, mean: mean(values) ?? NaN, median: median(values) ?? NaN };
}

function memberSide(run: Run): Side {
  const last = run.iterations.at(-1);
  if (last === undefined) {
    throw new Error(
      `${run.folder} has no iteration yet. Continue it with "gssnn evolve --resume".`,
    );
  }
  const values = last.members.map(({ validation }) => validation);
  const side = sideOf([run], values);
  const baselines = run.summary?.controls.baseline.models.map((model) => model.validation.accuracy);
  if (baselines === undefined) return side;
  const test = { ...rankSumTest(values, baselines), baselines: baselines.length };
  return test.leastP < SIGNIFICANCE ? { ...side, againstBaselines: test } : side;
}

function byMember(first: Run, second: Run): Findings {
  const [a, b] = [first, second].map(memberSide);
  const warnings = [
    'Members of one run are not independent: they share their data and ancestors, so p overstates ' +
      'the evidence. To judge a method, compare folders of runs with several seeds.',
    ...[a, b].flatMap(({ runs: [{ folder, champion }], againstBaselines }) => {
      if (champion === undefined) return `${folder} is unfinished; its latest iteration is used.`;
      return againstBaselines ? [] : `${folder} has too few members and baselines to compare them.`;
    }),
    ...[first, second]
      .filter(hasTrials)
      .map(
        ({ folder }) =>
          `The members of ${folder} had a shorter training than its champion and baselines.`,
      ),
  ];
  const pairs = a.values.length;
  return {
    unit: 'member',
    a,
    b,
    ...(pairs === b.values.length && {
      signedRank: { ...signedRankTest(a.values, b.values), pairs },
    }),
    differences: settingDifferences([first], [second]),
    warnings,
  };
}

function finishedBySeed(runs: readonly Run[], name: string): Run[] {
  const finished = sort(
    runs.filter(({ summary }) => summary),
    ({ settings }) => settings.seed,
  );
  if (finished.length === 0) {
    throw new Error(`${name} has no finished run. Finish one with "gssnn evolve --resume".`);
  }
  for (const [seed, [one, another]] of groups(finished, ({ settings }) => settings.seed)) {
    if (another === undefined) continue;
    throw new Error(
      `${one.folder} and ${another.folder} both have seed ${seed}. Keep one run a seed on each side.`,
    );
  }
  return finished;
}

function bySeed(first: readonly Run[], second: readonly Run[]): Findings {
  const finished = [finishedBySeed(first, 'A'), finishedBySeed(second, 'B')];
  const [a, b] = finished.map((runs) =>
    sideOf(
      runs,
      runs.flatMap(({ summary }) => summary?.champion.test ?? []),
    ),
  );
  const shared = ({ runs, values }: Side, other: Side): number[] =>
    values.filter((_, i) => other.runs.some(({ seed }) => seed === runs[i].seed));
  const [pairedA, pairedB] = [shared(a, b), shared(b, a)];
  const pairs = pairedA.length;
  const differences = settingDifferences(finished[0], finished[1]).filter(
    ({ setting }) => setting !== 'seed',
  );
  const warnings = [
    ...[...first, ...second]
      .filter(({ summary }) => summary === undefined)
      .map(({ folder }) => `${folder} is unfinished, and is left out.`),
    ...differences
      .filter((difference) => difference.a.length > 1 || difference.b.length > 1)
      .map(({ setting }) => `${setting} varies within one side, where only the seed should.`),
  ];
  if (pairs > 0) {
    warnings.push('Runs with one seed share their data, and only signed-rank allows for that.');
  }
  return {
    unit: 'seed',
    a,
    b,
    ...(pairs > 0 && { signedRank: { ...signedRankTest(pairedA, pairedB), pairs } }),
    differences,
    warnings,
  };
}

function tooSmall(name: string, test: RankTest | undefined, needed: string): string[] {
  if (test === undefined || test.leastP < SIGNIFICANCE) return [];
  return [
    `The sample is too small for ${name} to give any p below ${SIGNIFICANCE}: the least ` +
      `possible is ${test.leastP.toPrecision(3)}. It needs ${needed}.`,
  ];
}

/**
 * Compares two runs by their last members, or two lists of runs, one a seed, by their champions.
 * A run set against a list counts as a list of one.
 */
export function compare(a: Run | readonly Run[], b: Run | readonly Run[]): Comparison {
  const { warnings, ...findings } =
    'settings' in a && 'settings' in b ? byMember(a, b) : bySeed([a].flat(), [b].flat());
  const rankSum = rankSumTest(findings.a.values, findings.b.values);
  const otherData = findings.differences.some(({ setting }) =>
    /^data\.(?!train$|validation$|test$)/.test(setting),
  );
  return {
    ...findings,
    rankSum,
    warnings: [
      ...tooSmall('signed-rank', findings.signedRank, '6 pairs that differ'),
      ...tooSmall('rank-sum', rankSum, `about 4 ${findings.unit}s a side`),
      ...(otherData
        ? ['The data settings differ, so the accuracies are on different problems.']
        : []),
      ...warnings,
    ],
  };
}
