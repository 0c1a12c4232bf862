/** Fills in what a request leaves out, and finds what its folder cannot meet, before any image is read. */
import { sum } from 'd3';
import { type Split, splits } from '../formats/collection.js';
import { holdOutText } from '../puzzles/hold-out.js';
import { openSource, supplyOf } from '../sources/open.js';
import { COUNT_SETTINGS, type DataRequest, MAX_IMAGES } from '../sources/request.js';
import type { EmbeddingSupply, Items, Source, Supply, View } from '../sources/source.js';
import { type Task, taskFacts } from '../sources/tasks.js';
import { bySplit, type BySplit, type Splitter, splitterOf } from './splits.js';

const MAX_GIGABYTES = 4;
const SHARES: BySplit<number> = { train: 3, validation: 1, test: 1 };

/** A sparing request takes a split from the training examples only if they are at least this many. */
const FEW: BySplit<number> = { train: 0, validation: 500, test: 60 };

export interface ResolvedData extends Readonly<BySplit<number>> {
  readonly task: Task;
  /** The most training images that could be had beside the other splits; Infinity when generated. */
  readonly available: number;
}

const defaultCounts = (task: Task): BySplit<number> => ({
  train: taskFacts(task).train,
  validation: 1200,
  test: 1200,
});

interface Plan {
  readonly supply: Supply | EmbeddingSupply;
  readonly splitter: Splitter;
  /** Images in each split. */
  readonly counts: BySplit<number>;
  readonly items: BySplit<number[]>;
}

function checkLimits(counts: BySplit<number>, supply: Plan['supply'], view: View): void {
  const total = sum(Object.values(counts));
  if (total > MAX_IMAGES) {
    throw new Error(`A dataset holds at most ${MAX_IMAGES} images. Lower ${COUNT_SETTINGS}.`);
  }
  if ('dimensions' in supply) {
    const { tiles, dimensions } = supply;
    if (4 * total * tiles * dimensions <= MAX_GIGABYTES * 1e9) return;
    throw new Error(
      `${total} examples of ${tiles} embeddings take over ${MAX_GIGABYTES} GB. Give a coarser --grid, or lower ${COUNT_SETTINGS}.`,
    );
  }
  const { width, height } = supply;
  // Pictures at their own resolution are read a few at a time, and never all held.
  if (view === 'grey' && total * width * height > MAX_GIGABYTES * 1e9) {
    throw new Error(
      `${total} images of ${width}x${height} take over ${MAX_GIGABYTES} GB. ` +
        `Lower data.size, ${COUNT_SETTINGS}.`,
    );
  }
}

/** Refuses a choice of puzzles that leaves a split empty, or leaves nothing to predict. */
function checkSelection(
  { collection, task }: Items,
  splitter: Splitter,
  request: DataRequest,
): void {
  const { holdOut, layouts, puzzles } = request;
  if (holdOut === undefined && layouts === undefined && puzzles === undefined) return;
  const cause = holdOut ? `Holding out ${holdOutText(holdOut)}` : 'This choice of puzzles';
  const remedy = holdOut ? 'Hold out something else' : 'Allow more layouts or rules';
  const sides: Split[][] = holdOut ? [['train'], ['validation', 'test']] : [[...splits]];
  const purpose = (side: Split[]): string => (holdOut ? ` for ${side.join(' and ')}` : '');
  for (const side of sides) {
    if (side.every(splitter.isEmpty)) {
      const where = request.folder === undefined ? '' : ` in ${collection.name}`;
      throw new Error(`${cause} leaves no puzzle${where}${purpose(side)}. ${remedy}.`);
    }
  }
  const constant = task === 'constant-color' && sides.find((side) => !splitter.varies(side));
  if (constant) {
    throw new Error(
      `${cause} makes ${task} the same in every puzzle${purpose(constant)}. ` +
        `${remedy}, or choose another task.`,
    );
  }
}

/** Shares among the splits that were given no count what the others leave of each pool. */
function fitCounts(
  { task, imagesPerItem }: Items,
  splitter: Splitter,
  request: DataRequest,
): BySplit<number> {
  const most = defaultCounts(task);
  const counts = bySplit((split) => request[split] ?? 0);
  const unit = Math.max(imagesPerItem, request.balance ? 2 : 1);
  for (const pool of splitter.pools) {
    const all = splitter.take(bySplit((split) => (split === pool[0] ? Infinity : 0)))[pool[0]];
    let left = Math.floor((all.length * imagesPerItem) / unit);
    left -= sum(pool, (split) => Math.ceil(counts[split] / unit));
    const isSpared = (split: Split): boolean =>
      Boolean(request.isSparing) &&
      pool.includes('train') &&
      request.train === undefined &&
      all.length < FEW[split];
    const open = pool.filter((split) => request[split] === undefined && !isSpared(split)).reverse();
    open.forEach((split, at) => {
      const fair = Math.round((left * SHARES[split]) / sum(open.slice(at), (next) => SHARES[next]));
      const later = open.length - 1 - at;
      const least = request.isSparing && split !== 'train' ? 0 : 1;
      const units = Math.max(least, Math.min(most[split] / unit, fair, left - later * least));
      counts[split] = units * unit;
      left -= units;
    });
  }
  return counts;
}

function shortage({ supply, counts, items }: Plan, split: Split, request: DataRequest): Error {
  const { collection, task, imagesPerItem } = supply;
  const others = splits
    .filter((other) => other !== split)
    .map((other) => `${counts[other]} for ${other}`);
  const remedies = [
    `Lower ${COUNT_SETTINGS}`,
    ...(request.balance ? ['turn balance off'] : []),
    collection.count === Infinity ? 'allow more puzzles' : 'give more examples',
  ];
  return new Error(
    `${collection.name} is too small for ${counts[split]} ${split} images of ${task}: beside ` +
      `${others.join(' and ')}, it gives ${items[split].length * imagesPerItem}` +
      `${request.balance ? ' balanced ones' : ''}. ${remedies.join(', or ')}.`,
  );
}

export function planData(source: Source, request: DataRequest, view: View): Plan {
  const supply = supplyOf(source, request, view);
  const { task, imagesPerItem, collection } = supply;
  const splitter = splitterOf(supply, request);
  checkLimits(
    bySplit((split) => request[split] ?? 0),
    supply,
    view,
  );
  checkSelection(supply, splitter, request);
  const planFor = (counts: BySplit<number>): Plan => {
    const items = splitter.take(bySplit((split) => Math.ceil(counts[split] / imagesPerItem)));
    return { supply, splitter, counts, items };
  };
  const shortOf = ({ counts, items }: Plan): Split | undefined =>
    splits.find((split) => items[split].length * imagesPerItem < counts[split]);
  let plan = planFor(bySplit((split) => request[split] ?? defaultCounts(task)[split]));
  if (
    shortOf(plan) &&
    collection.count < Infinity &&
    splits.some((split) => request[split] === undefined)
  ) {
    plan = planFor(fitCounts(supply, splitter, request));
  }
  const short = shortOf(plan);
  if (short !== undefined) throw shortage(plan, short, request);
  checkLimits(plan.counts, supply, view);
  return plan;
}

/** The task and the counts of a request. It may read annotations, but decodes no image. */
export function resolveCounts(source: Source, request: DataRequest, view: View): ResolvedData {
  const { supply, splitter, counts, items } = planData(source, request, view);
  const { task, collection, imagesPerItem } = supply;
  if (collection.count === Infinity) return { task, ...counts, available: Infinity };
  const { train } = splitter.take({
    ...bySplit((split) => items[split].length),
    train: MAX_IMAGES,
  });
  const room = MAX_IMAGES - counts.validation - counts.test;
  return { task, ...counts, available: Math.min(room, train.length * imagesPerItem) };
}

/** What `loadDataset` takes for a request, or with the view `own` what `openPictures` does. */
export const resolveData = (request: DataRequest, view: View = 'grey'): ResolvedData =>
  resolveCounts(openSource(request), request, view);
