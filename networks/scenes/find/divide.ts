// Divides a clump among the objects that touch in it.
import type { Clump, Seed } from './clumps.js';
import { contrast, type Colour } from './colour.js';
import { INK, type Sheet } from './ink.js';

/** One object's pixels. */
export interface Part {
  /** Its own ink. */
  readonly ink: ArrayLike<number>;
  /** What else lies within its outline. */
  readonly within: readonly ArrayLike<number>[];
  /** Its colour, unless it is only an outline. */
  readonly fill?: Colour;
}

/** Seeds past this many are left to their neighbours, which bounds the work on a texture. */
const MOST_SEEDS = 256;
/** A hole with less of its edge towards the outside lies between objects, or inside one. */
const HEMMED_IN = 0.2;
/** An object with more of its edge along a larger one lies inside that. */
const HELD = 0.62;

/** For the clump in hand, each pixel's seed counted from 1, and `FREE` for ink that has none yet. */
let owners = new Int16Array(0);
const FREE = -1;

interface Grown {
  readonly ink: number[];
  /** The length of its edge along the outside, and then along each seed's part. */
  readonly contacts: Int32Array;
  edge: number;
}

/** Gives each pixel of ink to the nearest seed. A line that two holes share goes to both. */
function grow(clump: Clump, seeds: readonly Seed[], { width, marks }: Sheet): Grown[] {
  const around = [-width, -1, 1, width, -width - 1, -width + 1, width - 1, width + 1];
  for (const at of clump.pixels) owners[at] = FREE;
  seeds.forEach(({ pixels }, i) => pixels.forEach((at) => (owners[at] = i + 1)));
  const grown = seeds.map(({ pixels, fill }) => ({
    ink: fill === undefined ? [] : [...pixels],
    contacts: new Int32Array(seeds.length + 1),
    edge: 0,
  }));
  const queue: number[] = [];
  function spread(from: number, ways: number): void {
    for (let way = 0; way < ways; way++) {
      const at = from + around[way];
      if (owners[at] !== FREE) continue;
      grown[(owners[at] = owners[from]) - 1].ink.push(at);
      queue.push(at);
    }
  }
  for (const { pixels } of seeds) for (const at of pixels) spread(at, 4);
  for (let next = 0; next < queue.length; next++) spread(queue[next], 4);
  // What hangs on by a corner comes last.
  for (let next = 0; next < queue.length; next++) spread(queue[next], 8);

  grown.forEach((part, i) => {
    const isHole = seeds[i].fill === undefined;
    const shared = new Set<number>();
    for (const pixels of isHole ? [part.ink, seeds[i].pixels] : [part.ink]) {
      for (const pixel of pixels) {
        for (let way = 0; way < 4; way++) {
          const at = pixel + around[way];
          // What floats in a hole is no part of its edge.
          if (owners[at] === i + 1 || (owners[at] === 0 && marks[at] === INK)) continue;
          part.contacts[owners[at]]++;
          part.edge++;
          if (marks[pixel] !== INK && marks[at] === INK) shared.add(at);
        }
      }
    }
    for (const at of shared) part.ink.push(at);
  });
  for (const at of clump.pixels) owners[at] = 0;
  for (const { pixels } of seeds) for (const at of pixels) owners[at] = 0;
  return grown;
}

/** The seed that a part has the most edge with, and the share of its edge that this is. */
function neighbourOf({ contacts, edge }: Grown): [number, number] {
  let most = 1;
  for (let i = 2; i < contacts.length; i++) if (contacts[i] > contacts[most]) most = i;
  return [most - 1, contacts[most] / edge];
}

/** Whether a hole is only the space between objects that touch. */
function isGap({ fill }: Seed, grown: Grown): boolean {
  const isHemmedIn = grown.contacts[0] < HEMMED_IN * grown.edge;
  return fill === undefined && isHemmedIn && neighbourOf(grown)[1] < 0.75;
}

/** Whether a seed is a piece of a larger one: the pinched tip of an outline, or a patch of a fill. */
function isPiece(seed: Seed, whole: Seed, share: number): boolean {
  const [size, wholeSize] = [seed.pixels.length, whole.pixels.length];
  if (seed.fill !== undefined) {
    return whole.fill !== undefined && share > 0.25 && contrast(seed.fill, whole.fill) < 40;
  }
  // A tip points outwards, whereas a tiny object that touches its holder has that all around.
  return size <= 3 || (size <= 10 && size < 0.25 * wholeSize && share < 0.8);
}

export function partsOf(clump: Clump, sheet: Sheet): Part[] {
  if (owners.length !== sheet.marks.length) owners = new Int16Array(sheet.marks.length);
  let seeds = clump.seeds.slice(0, MOST_SEEDS);
  while (seeds.length > 1) {
    const grown = grow(clump, seeds, sheet);
    const neighbours = grown.map(neighbourOf);
    const kept = seeds.filter((seed, i) => {
      const [other, share] = neighbours[i];
      return i === 0 || !(isGap(seed, grown[i]) || isPiece(seed, seeds[Math.min(other, i)], share));
    });
    if (kept.length === seeds.length) {
      return seeds.map(({ pixels, fill }, i) => {
        const held = seeds.flatMap((inner, j) =>
          j > i && neighbours[j][0] === i && neighbours[j][1] > HELD
            ? [inner.pixels, grown[j].ink]
            : [],
        );
        return { ink: grown[i].ink, within: [pixels, ...held], fill };
      });
    }
    seeds = kept;
  }
  return [{ ink: clump.pixels, within: seeds.map(({ pixels }) => pixels), fill: seeds[0]?.fill }];
}
