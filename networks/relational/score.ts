// The cheap score: how briefly a small tree over a program's measures describes the training labels.
// It trains nothing. Where there are candidates, each candidate is an example, labelled right or wrong.
import { least, range, sort, sum } from 'd3';
import type { Grid, Relation } from '../../dsl/index.js';
import { type Description, valuesArranged } from '../encoders/encoder.js';
import { type EncoderName, encodersFor } from '../encoders/index.js';
import type { Engine } from '../engines/engine.js';
import { type NdArray, rowsIn } from '../model/arrays.js';
import type { Problem } from '../model/model.js';
import type { RelationalSettings } from '../settings.js';
import { type Layout, layoutOf, taskOf } from '../tasks/index.js';
import { applyStem } from '../training/features.js';
import type { Labelled } from '../training/train.js';
import { type Gauge, openGauge } from './rules/levels.js';
import { descriptionFor } from './rules/measures.js';
import { type Cut, Grower } from './rules/tree.js';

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
  readonly encoder?: EncoderName;
  /** The positions of the relations that the tree uses, in ascending order. */
  readonly used: readonly number[];
}

/** `prices` are in nats an example: what each relation must save to be used. */
export interface Scorer {
  (parts: readonly (Relation | string)[], prices?: readonly number[]): Verdict;
  /** How many parts it can choose among at once, if that is far more than a program has. */
  readonly breadth?: number;
}

/** A measure of every example, with its best threshold for them all. */
interface Column {
  readonly levels: Uint8Array;
  readonly cut: Cut;
}

/** Keeps recent results by their `key`. `compute` is also told how many came before. */
function remembered<Asked extends { key: string }, Result>(
  compute: (asked: Asked, count: number) => Result,
): (asked: Asked) => Result {
  const known = new Map<string, Result>();
  let count = 0;
  return (asked) => {
    if (known.size >= MOST_REMEMBERED) known.clear();
    if (!known.has(asked.key)) known.set(asked.key, compute(asked, count++));
    return known.get(asked.key)!;
  };
}

/** From [examples, tiles, width] to [values, examples * candidates] for each region. */
function byRegion(
  { shape, data }: NdArray,
  description: Description,
  { arrangements }: Layout,
): Float32Array[] {
  const [examples, tiles, width] = shape;
  const candidates = arrangements.length;
  const [rows, { values }] = [examples * candidates, description];
  const places = arrangements.map((one) => valuesArranged(description, one));
  return arrangements[0].map((_, region) => {
    const columns = new Float32Array(values * rows);
    for (let row = 0; row < rows; row++) {
      const tile = arrangements[row % candidates][region];
      const at = (Math.floor(row / candidates) * tiles + tile) * width;
      const placeOf = places[row % candidates];
      for (let value = 0; value < values; value++)
        columns[value * rows + row] = data[at + placeOf[value]];
    }
    return columns;
  });
}

/** The nats an example that the first `count` labels take when nothing explains them. */
export function labelEntropy(
  grid: Grid,
  problem: Problem,
  { labels }: Labelled,
  count: number,
): number {
  const rows = rowsIn(labels.subarray(0, count * problem.outputs), layoutOf(grid, problem).outputs);
  return new Grower(rows.map(String)).grow([], 0).cost / count;
}

/** Scores relations on the first `count` examples. */
export async function openScorer(
  engine: Engine,
  { grid, encoder: wanted }: RelationalSettings,
  problem: Problem,
  examples: Labelled,
  count: number,
): Promise<Scorer> {
  const { outputs } = problem;
  const layout = layoutOf(grid, problem);
  const candidates = layout.arrangements.length;
  const used = Math.min(count, Math.floor(MOST_REGIONS / (grid.rows * grid.columns * candidates)));
  const grower = new Grower(
    rowsIn(examples.labels.subarray(0, used * outputs), layout.outputs).map(String),
  );

  function shortlist(columns: readonly Uint8Array[]): Column[] {
    const cuts = grower.cuts(columns, grower.all);
    const own = grower.grow(columns, MOST_SPLITS, cuts).splits.map(({ column }) => column);
    const best = sort(cuts.keys(), (column) => -cuts[column].gain).slice(0, SHORTLIST);
    return [...new Set([...own, ...best])].map((column) => ({
      levels: columns[column].slice(),
      cut: cuts[column],
    }));
  }

  const views: { encoder: EncoderName; gauge: Gauge; overall: Column[] }[] = [];
  for (const name of encodersFor(wanted, problem)) {
    const description = descriptionFor(name, problem, layout);
    const described = await applyStem(engine, description.stem, examples, range(used));
    const gauge = await openGauge(
      description,
      byRegion(described, description, layout),
      used * candidates,
    );
    views.push({ encoder: name, gauge, overall: shortlist(gauge.overall) });
  }

  function measure(gauge: Gauge, relation: Relation): Uint8Array[] {
    const unordered = taskOf(problem).unordered?.([relation], grid.rows * grid.columns);
    return (
      unordered?.flatMap((one) => gauge.measure(one).map((column) => column.slice())) ??
      gauge.measure(relation)
    );
  }

  /** A relation's shortlist under each encoder, and a number of its own. */
  const entryOf = remembered(({ relation }: { key: string; relation: Relation }, id) => ({
    id,
    shortlists: views.map(({ gauge }) => shortlist(measure(gauge, relation))),
  }));
  type Entry = ReturnType<typeof entryOf>;

  /** The nats an example of the best tree over these relations, and the ones that it splits on. */
  const fitOf = remembered(({ view, entries }: { key: string; view: number; entries: Entry[] }) => {
    const columns = [
      views[view].overall,
      ...entries.map(({ shortlists }) => shortlists[view]),
    ].flat();
    const { splits, cost } = grower.grow(
      columns.map(({ levels }) => levels),
      MOST_SPLITS,
      columns.map(({ cut }) => cut),
    );
    const isUsed = ({ shortlists }: Entry): boolean =>
      splits.some(({ column }) => shortlists[view].includes(columns[column]));
    return { nats: cost / used, needed: entries.filter(isUsed) };
  });

  return (parts, prices = []) => {
    const relations = parts as readonly Relation[];
    // The order within groups matters to the laws, so it is part of the key.
    const entries = relations.map((relation) => entryOf({ key: relation.join(' '), relation }));
    const verdicts = views.map(({ encoder }, view) => {
      function verdictOn(some: readonly number[]): Verdict {
        const chosen = some.map((i) => entries[i]);
        const key = `${view}/${chosen.map(({ id }) => id)}`;
        const { nats, needed } = fitOf({ key, view, entries: chosen });
        const kept = some.filter((i) => needed.includes(entries[i]));
        return { loss: nats + sum(kept, (i) => prices[i]), encoder, used: kept };
      }
      // Relations are dropped one at a time, while that is no worse.
      for (let best = verdictOn(range(entries.length)); ;) {
        const others = best.used.map((_, i) => verdictOn(best.used.toSpliced(i, 1)));
        const next = least(others, ({ loss }) => loss);
        if (!next || next.loss > best.loss) return best;
        best = next;
      }
    });
    return least(verdicts, ({ loss }) => loss)!;
  };
}
