// The normal form: independent parts in a fixed order, each the smallest known for its groups. The
// caches here only save work: a result depends on the program and the catalogue alone.
import { type Catalogue, lookUp } from './catalogue.js';
import { keyOfParts, makeTheSame, type Part, partOf, returns, sequenceOf } from './parts.js';
import { shrink } from './shrink.js';
import { type Block, holdsOwn, lengthOf, spellingOf } from './statements.js';

/** A part in normal form. It keeps only its relations' keys, so that many can be cached. */
export interface Settled {
  readonly block: Block;
  readonly keys: readonly string[];
  readonly size: number;
  readonly spelling: string;
}

interface Memory {
  readonly byRelations: Map<string, Settled | undefined>;
  readonly bySpelling: Map<string, Settled>;
}

const MOST_REMEMBERED = 20_000;
const memories = new WeakMap<Catalogue, Memory>();

function memoryOf(catalogue: Catalogue): Memory {
  if (!memories.has(catalogue)) {
    memories.set(catalogue, { byRelations: new Map(), bySpelling: new Map() });
  }
  return memories.get(catalogue)!;
}

function remembered<T>(cache: Map<string, T>, key: string, work: () => T): T {
  if (cache.size > MOST_REMEMBERED) cache.clear();
  if (!cache.has(key)) cache.set(key, work());
  return cache.get(key)!;
}

/** A part as it is spelled. */
export const asSettled = ({ block, keys }: Pick<Part, 'block' | 'keys'>): Settled => ({
  block,
  keys,
  size: lengthOf(block),
  spelling: spellingOf(block),
});

/** Another spelling can make a part's relations in another order, so it is run if there are two. */
function respelled(part: Part, block: Block, { grid }: Catalogue): Settled | undefined {
  const other = part.keys.length > 1 ? partOf(block, grid) : part;
  if (!makeTheSame(part, other)) return undefined;
  return asSettled({ block, keys: other.keys });
}

/** The catalogue's program for a part's relations, which has only built-in primitives. */
export const listed = (part: Part, catalogue: Catalogue): Settled | undefined =>
  remembered(memoryOf(catalogue).byRelations, keyOfParts([part]), () => {
    const block = lookUp(catalogue, part.relations);
    return block && respelled(part, block, catalogue);
  });

export function settle(part: Part, catalogue: Catalogue): Settled {
  const known = listed(part, catalogue);
  if (known && known.size <= lengthOf(part.block) && !holdsOwn(part.block)) return known;
  const shrunk = remembered(memoryOf(catalogue).bySpelling, spellingOf(part.block), () =>
    respelled(part, shrink(part, catalogue), catalogue)!,
  );
  return known && known.size <= shrunk.size ? known : shrunk;
}

/** Parts that leave the cursor elsewhere come last, where one of them need not be undone. */
const inOrder = (a: Settled, b: Settled): number =>
  Number(returns(b.block)) - Number(returns(a.block)) ||
  a.size - b.size ||
  Number(a.spelling > b.spelling) - Number(a.spelling < b.spelling);

/** The parts in order, without those whose relations the others make. */
export function arrange(parts: readonly Settled[]): Settled[] {
  const kept = parts.toSorted(inOrder);
  for (let at = kept.length - 1; at >= 0; at--) {
    const isMadeElsewhere = (key: string): boolean =>
      kept.some(({ keys }, other) => other !== at && keys.includes(key));
    if (kept[at].keys.every(isMadeElsewhere)) kept.splice(at, 1);
  }
  return kept;
}

export const programOf = (arranged: readonly Settled[]): Block =>
  sequenceOf(arranged.map(({ block }) => block));
