// The cheap score: how briefly a small tree over a program's measures describes the training labels.
// It trains nothing. In a `choice` problem each candidate is an example, labelled right or wrong.
import { range, sort, sum } from 'd3';
import type { Relation } from '../../dsl/index.js';
import type { NdArray } from '../arrays.js';
import type { Engine } from '../engines/engine.js';
import { applyStem } from '../features.js';
import type { Problem } from '../model.js';
import { encoderNames, type EncoderName, type RelationalSettings } from '../settings.js';
import type { LabelledImages } from '../train.js';
import { tileOf } from './forms.js';
import { encoderOf } from './index.js';
import { openGauge, type Gauge } from './rules/levels.js';
import { Grower, type Split } from './rules/tree.js';

/** The score reads no more than this many regions in all, so that its speed holds on any dataset. */
const MOST_REGIONS = 27_648;
const MOST_SPLITS = 10;
/** A relation brings to a program's tree the measures of its own tree, and this many of its best. */
const SHORTLIST = 3;
const MOST_REMEMBERED = 20_000;

export interface Verdict {
  /** Nats an example, for the labels, the tree and the relations that it uses. Lower is better. */
  readonly loss: number;
  /** The one under which the loss is least. */
  readonly encoder: EncoderName;
  /** The positions of the relations that the tree uses, in ascending order. */
  readonly used: readonly number[];
}

/** `prices` are in nats an example: what each relation must save to be used. */
export type Scorer = (relations: readonly Relation[], prices?: readonly number[]) => Verdict;

/** From [examples, tiles, width] to [values, examples * candidates] for each region. */
function byRegion({ shape, data }: NdArray, values: number, candidates: number): Float32Array[] {
  const [examples, tiles, width] = shape;
  const [regions, rows] = [tiles - candidates + 1, examples * candidates];
  return range(regions).map((region) => {
    const columns = new Float32Array(values * rows);
    for (let row = 0; row < rows; row++) {
      const tile = tileOf(region, row % candidates, regions);
      const at = (Math.floor(row / candidates) * tiles + tile) * width;
      for (let value = 0; value < values; value++) columns[value * rows + row] = data[at + value];
    }
    return columns;
  });
}

/** Scores relations on the first `count` examples, which are records of `recordOf`. */
export async function openScorer(
  engine: Engine,
  { grid, encoder: wanted }: RelationalSettings,
  problem: Problem,
  examples: LabelledImages,
  count: number,
): Promise<Scorer> {
  const { outputs } = problem;
  const candidates = problem.kind === 'choice' ? outputs : 1;
  const used = Math.min(count, Math.floor(MOST_REGIONS / (grid.rows * grid.columns * candidates)));
  const grower = new Grower(
    candidates > 1
      ? [...examples.labels.subarray(0, used * outputs)]
      : range(used).map((row) =>
          examples.labels.subarray(row * outputs, (row + 1) * outputs).join(),
        ),
  );

  function shortlist(columns: readonly Uint8Array[]): Uint8Array[] {
    const cuts = grower.cuts(columns, grower.all);
    const own = grower
      .grow(columns, MOST_SPLITS, undefined, cuts)
      .splits.map(({ column }) => column);
    const best = sort(cuts.keys(), (column) => -cuts[column].gain).slice(0, SHORTLIST);
    return [...new Set([...own, ...best])].map((column) => columns[column].slice());
  }

  const views: { encoder: EncoderName; gauge: Gauge; overall: Uint8Array[] }[] = [];
  for (const name of wanted === 'auto' ? encoderNames : [wanted]) {
    const encoder = encoderOf(name, problem);
    const described = await applyStem(engine, encoder.stem, examples, range(used));
    const gauge = await openGauge(
      encoder,
      byRegion(described, encoder.values, candidates),
      used * candidates,
    );
    views.push({ encoder: name, gauge, overall: shortlist(gauge.overall) });
  }

  const known = new Map<string, Uint8Array[][]>();
  function shortlistsOf(relation: Relation): Uint8Array[][] {
    // The order within groups matters to the laws, so it is part of the key.
    const key = relation.join(' ');
    if (known.size >= MOST_REMEMBERED) known.clear();
    if (!known.has(key))
      known.set(
        key,
        views.map(({ gauge }) => shortlist(gauge.measure(relation))),
      );
    return known.get(key)!;
  }

  return (relations, prices = []) => {
    const shortlists = relations.map(shortlistsOf);
    const verdicts = views.map(({ encoder, overall }, view) => {
      const parts = [overall, ...shortlists.map((lists) => lists[view])];
      const owners = parts.flatMap((columns, part) => columns.map(() => part - 1));
      const priceOf = (column: number, splits: readonly Split[]): number =>
        splits.some((split) => owners[split.column] === owners[column])
          ? 0
          : used * (prices[owners[column]] ?? 0);
      const { splits, cost } = grower.grow(parts.flat(), MOST_SPLITS, priceOf);
      const kept = range(relations.length).filter((i) =>
        splits.some(({ column }) => owners[column] === i),
      );
      return { loss: cost / used + sum(kept, (i) => prices[i]), encoder, used: kept };
    });
    return sort(verdicts, ({ loss }) => loss)[0];
  };
}
