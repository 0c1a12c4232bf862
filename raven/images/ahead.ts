import { availableParallelism } from 'node:os';

/** Enough to keep the cores busy, up to the four threads on which Node runs sharp. */
const AHEAD = 2 * Math.min(4, availableParallelism());

/** Each item with what `load` gives for it, in order, while the next few are already loading. */
export async function* loadAhead<Item, Loaded>(
  items: Iterable<Item>,
  load: (item: Item) => Loaded | Promise<Loaded>,
  atOnce = AHEAD,
): AsyncGenerator<[Item, Loaded]> {
  const pair = async (item: Item): Promise<[Item, Loaded]> => [item, await load(item)];
  const pending: Promise<[Item, Loaded]>[] = [];
  for (const item of items) {
    const loading = pair(item);
    // A fault is thrown in its turn, so the first bad file is named and not the quickest.
    loading.catch(() => undefined);
    if (pending.push(loading) >= atOnce) yield pending.shift()!;
  }
  yield* pending;
}
