/** Which items go to training, validation and test. */
import { group, groups, range, sort } from 'd3';
import seedrandom from 'seedrandom';
import { type Collection, type Split, splits } from '../formats/collection.js';
import { isHeldOut } from '../puzzles/hold-out.js';
import { shuffled } from '../puzzles/random.js';
import type { DataRequest } from '../sources/request.js';
import type { Items } from '../sources/source.js';

export type BySplit<T> = Record<Split, T>;

/** The item at each place of a queue, and undefined past its end. */
type Queue = (place: number) => number | undefined;

/** How many items are looked at to learn whether a label varies. */
const SURVEY = 500;

/** The generator is taken to have no more of what this many puzzles in a row were not. */
const PATIENCE = 5000;

export function bySplit<T>(make: (split: Split) => T): BySplit<T> {
  return { train: make('train'), validation: make('validation'), test: make('test') };
}

/** Shuffled, with each group spread evenly, so that any stretch keeps the groups' shares. */
function shuffle(items: number[], { groupOf }: Collection, seed: number): number[] {
  const random = seedrandom(`${seed}/split`);
  const order = shuffled(random, items);
  if (groupOf === undefined) return order;
  const placed = groups(order, groupOf).flatMap(([, members]) => {
    const offset = random();
    return members.map((item, rank) => ({ item, place: (rank + offset) / members.length }));
  });
  return sort(placed, ({ place }) => place).map(({ item }) => item);
}

/**
 * The generator gives each split every third puzzle. In a folder, a split without items of its own
 * reads training's from the back, so that the two meet only when those are nearly used up.
 */
function ordersOf(collection: Collection, seed: number): BySplit<{ from: Split; queue: Queue }> {
  const { count, splitOf = (): Split => 'train' } = collection;
  if (count === Infinity) {
    const turns = { train: 0, validation: 1, test: 2 };
    return bySplit((from) => ({ from, queue: (place) => 3 * place + turns[from] }));
  }
  const own = group(range(count), splitOf);
  const orders = bySplit((split) => shuffle(own.get(split) ?? [], collection, seed));
  return bySplit((split) =>
    own.has(split)
      ? { from: split, queue: (place) => orders[split][place] }
      : { from: 'train', queue: (place) => orders.train.at(-1 - place) },
  );
}

/** Walks a queue once, giving only the items that pass `wanted` when their turn comes. */
function* walk(
  queue: Queue,
  wanted: (item: number) => boolean,
  patience: number,
): Generator<number, undefined> {
  for (let place = 0, last = 0, item; (item = queue(place)) !== undefined; place++) {
    if (place - last > patience) return;
    if (!wanted(item)) continue;
    last = place;
    yield item;
  }
}

function queueOf(items: Iterator<number, undefined>): Queue {
  const seen: (number | undefined)[] = [];
  return (place) => {
    while (seen.length <= place) seen.push(items.next().value);
    return seen[place];
  };
}

function memoized<T>(compute: (item: number) => T): (item: number) => T {
  const known = new Map<number, T>();
  return (item) => known.get(item) ?? known.set(item, compute(item)).get(item)!;
}

interface Facts {
  readonly patience: number;
  readonly of: (item: number) => { layout: string; label: number };
}

function varyingLayouts(queue: Queue, { of }: Facts): Set<string> {
  const survey = range(SURVEY).flatMap((place) => queue(place) ?? []);
  const labels = groups(
    survey.map(of),
    ({ layout }) => layout,
    ({ label }) => label,
  );
  return new Set(labels.filter(([, found]) => found.length > 1).map(([layout]) => layout));
}

/**
 * Pairs of a 0 and a 1 from one layout. The k-th pair takes the layout of the k-th item, free or
 * not, so that layouts keep their shares, until one runs out, however rare a label is in them.
 */
function* balanced(
  queue: Queue,
  free: (item: number) => boolean,
  layouts: ReadonlySet<string>,
  { of, patience }: Facts,
): Generator<number, undefined> {
  const supply = (layout: string, label: number): Generator<number, undefined> =>
    walk(
      queue,
      (item) => of(item).layout === layout && of(item).label === label && free(item),
      patience,
    );
  const supplies = new Map([...layouts].map((name) => [name, [supply(name, 0), supply(name, 1)]]));
  if (supplies.size === 0) return;
  for (const item of walk(queue, (next) => supplies.has(of(next).layout), patience)) {
    const { layout } = of(item);
    const pair = supplies.get(layout)!.flatMap((items) => items.next().value ?? []);
    if (pair.length === 2) yield* pair;
    else supplies.delete(layout);
  }
}

export interface Splitter {
  /** The groups of splits that draw on the same items. */
  readonly pools: readonly (readonly Split[])[];
  /** Disjoint items, as many as there are up to the counts. A smaller set starts a larger one. */
  readonly take: (counts: BySplit<number>) => BySplit<number[]>;
  readonly isEmpty: (split: Split) => boolean;
  /** Whether the first items that some splits may take have both labels. */
  readonly varies: (among: readonly Split[]) => boolean;
}

export function splitterOf({ collection, item }: Items, request: DataRequest): Splitter {
  const { seed = 0, layouts, holdOut } = request;
  const patience = collection.count === Infinity ? PATIENCE : Infinity;
  const orders = ordersOf(collection, seed);
  const held = holdOut && isHeldOut(holdOut);
  const isChosen = memoized((index) => layouts?.includes(item(index).layout()) ?? true);
  const isHeld = memoized((index) => held!(item(index)));
  const queues = bySplit((split) => {
    const admits = (index: number): boolean =>
      isChosen(index) && (!held || isHeld(index) === (split !== 'train'));
    const { queue } = orders[split];
    return layouts || held ? queueOf(walk(queue, admits, patience)) : queue;
  });
  const of = memoized((index) => {
    const { layout, label } = item(index);
    return { layout: layout(), label: label!() };
  });
  const facts = { patience, of };
  // Tasks without one label an item, such as correctness, are balanced as they stand.
  const balances = request.balance && collection.count > 0 && item(0).label !== undefined;

  function take(counts: BySplit<number>): BySplit<number[]> {
    const chosen = bySplit((): number[] => []);
    for (const split of splits.filter((name) => counts[name] > 0)) {
      const taken = new Set(Object.values(chosen).flat());
      const free = (index: number): boolean => !taken.has(index);
      const items = balances
        ? balanced(
            queues[split],
            free,
            varyingLayouts(queues[held ? split : 'train'], facts),
            facts,
          )
        : walk(queues[split], free, patience);
      for (const index of items) if (chosen[split].push(index) >= counts[split]) break;
    }
    return chosen;
  }

  function varies(among: readonly Split[]): boolean {
    const labels = new Set<number>();
    return range(SURVEY).some((place) =>
      among
        .flatMap((split) => queues[split](place) ?? [])
        .some((index) => labels.add(of(index).label).size > 1),
    );
  }

  const isEmpty = (split: Split): boolean => queues[split](0) === undefined;
  const poolOf = (split: Split): string => `${orders[split].from} ${held && split !== 'train'}`;
  return { pools: [...group(splits, poolOf).values()], take, varies, isEmpty };
}
