/** Which puzzles go to training, validation and test. */
import { group, range } from 'd3';
import seedrandom from 'seedrandom';
import { shuffled } from './random.js';
import type { Entry, Source } from './source.js';

/** In the order in which they choose, so that the size of a later one cannot move an earlier. */
export const splits = ['test', 'validation', 'train'] as const;
export type Split = (typeof splits)[number];

/** The puzzle at each place of a queue, and undefined past its end. */
type Queue = (place: number) => Entry | undefined;

/** How many puzzles are looked at to learn in which layouts a label varies. */
const SURVEY = 500;

/**
 * The generator gives each split every third puzzle. A folder is shuffled: training reads it from
 * the front and the others from the back, so that they meet only when it is nearly used up.
 */
function indexOrders(count: number, seed: number): Record<Split, (place: number) => number> {
  if (count === Infinity) {
    return { train: (at) => 3 * at, validation: (at) => 3 * at + 1, test: (at) => 3 * at + 2 };
  }
  const order = shuffled(seedrandom(`${seed}/split`), range(count));
  const fromBack = (at: number): number => order[count - 1 - at];
  return { train: (at) => order[at], validation: fromBack, test: fromBack };
}

/** Walks a queue once, giving only the puzzles that pass `wanted` when their turn comes. */
function* walk(queue: Queue, wanted: (entry: Entry) => boolean): Generator<Entry, undefined> {
  for (let place = 0, entry; (entry = queue(place)) !== undefined; place++) {
    if (wanted(entry)) yield entry;
  }
}

function varyingLayouts(queue: Queue, label: (entry: Entry) => number): Set<string> {
  const survey = range(SURVEY).flatMap((place) => queue(place) ?? []);
  const varying = [...group(survey, ({ layout }) => layout, label)].filter(
    ([, byLabel]) => byLabel.size > 1,
  );
  return new Set(varying.map(([layout]) => layout));
}

/**
 * Pairs of a 0 and a 1 from one layout. The k-th pair takes the layout of the k-th puzzle, free or
 * not, so that layouts keep their shares however rare a label is in them.
 */
function* balanced(
  queue: Queue,
  free: (entry: Entry) => boolean,
  label: (entry: Entry) => number,
  layouts: ReadonlySet<string>,
): Generator<Entry, undefined> {
  const supply = (layout: string, value: number): Generator<Entry, undefined> =>
    walk(queue, (entry) => entry.layout === layout && label(entry) === value && free(entry));
  const supplies = new Map([...layouts].map((name) => [name, [supply(name, 0), supply(name, 1)]]));
  for (const { layout } of walk(queue, (entry) => layouts.has(entry.layout))) {
    for (const puzzles of supplies.get(layout)!) {
      const { value } = puzzles.next();
      if (value === undefined) return;
      yield value;
    }
  }
}

/**
 * Disjoint sets of puzzles, each a prefix of the larger sets of its split, or undefined if the
 * source runs out. With `label`, that label is balanced within each layout.
 */
export function splitPuzzles(
  source: Source,
  seed: number,
  counts: Readonly<Record<Split, number>>,
  label?: (entry: Entry) => number,
): Record<Split, Entry[]> | undefined {
  if (counts.train + counts.validation + counts.test > source.count) return undefined;
  const orders = indexOrders(source.count, seed);
  const entries = new Map<number, Entry>();
  const queueOf =
    (split: Split): Queue =>
    (place) => {
      if (place >= source.count) return undefined;
      const index = orders[split](place);
      if (!entries.has(index)) entries.set(index, source.entry(index));
      return entries.get(index);
    };
  const layouts = label && varyingLayouts(queueOf('train'), label);
  const chosen: Record<Split, Entry[]> = { train: [], validation: [], test: [] };
  for (const split of splits) {
    const taken = new Set(Object.values(chosen).flat());
    const free = (entry: Entry): boolean => !taken.has(entry);
    const queue = queueOf(split);
    const puzzles = layouts ? balanced(queue, free, label, layouts) : walk(queue, free);
    while (chosen[split].length < counts[split]) {
      const { value } = puzzles.next();
      if (value === undefined) return undefined;
      chosen[split].push(value);
    }
  }
  return chosen;
}
