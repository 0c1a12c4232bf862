// Ways to make a child. Parts are independent, so they are kept, dropped and passed on whole.
import type { Block, Settled } from '../../dsl/index.js';
import { below, pick, type Random } from '../search/random.js';
import type { Drawing, Edit } from './edits.js';

export type Parts = readonly Settled[];

/** A child to be: parts in normal form, and a block that is still to be run. */
export interface Draft {
  readonly kept: Parts;
  readonly added?: Block;
}

export type Breeding<S> = (sampler: S, parent: Parts, donor: Parts) => Draft | undefined;

/** What a language does within one part. */
interface Craft<S> {
  readonly samplePart: (sampler: S) => Block;
  readonly mutate: Edit<S>;
  readonly graft: (outer: Block, inner: Block, sampler: S) => Block | undefined;
}

/** A way is retried before another is drawn, or the ones that often fail would seldom be used. */
export const TRIES = 4;

export const adding = (kept: Parts, block: Block | undefined): Draft | undefined =>
  block && { kept, added: block };

/** One part for certain, and each other by the toss of a coin. */
function someOf(parts: Parts, random: Random): Parts {
  const certain = below(parts.length, random);
  return parts.filter((_, at) => at === certain || random() < 0.5);
}

type Way = 'addFresh' | 'addVariant' | 'changePart' | 'dropPart' | 'join' | 'mix' | 'swapGroup';

export function breedingsOf<S extends Drawing>({
  samplePart,
  mutate,
  graft,
}: Craft<S>): Record<Way, Breeding<S>> {
  return {
    addFresh: (sampler, parent) => adding(parent, samplePart(sampler)),
    addVariant(sampler, parent) {
      const part = pick(parent, sampler.random);
      return adding(parent, part && mutate(part.block, sampler));
    },
    changePart(sampler, parent) {
      const at = below(parent.length, sampler.random);
      return adding(parent.toSpliced(at, 1), parent[at] && mutate(parent[at].block, sampler));
    },
    dropPart: ({ random }, parent) => ({ kept: parent.toSpliced(below(parent.length, random), 1) }),
    join: (_, parent, donor) => ({ kept: [...parent, ...donor] }),
    mix: ({ random }, parent, donor) => ({
      kept: [...someOf(parent, random), ...someOf(donor, random)],
    }),
    swapGroup(sampler, parent, donor) {
      const { random } = sampler;
      const at = below(parent.length, random);
      const [own, gift] = [parent[at], pick(donor, random)];
      if (!own || !gift) return undefined;
      const [outer, inner] = random() < 0.5 ? [own, gift] : [gift, own];
      return adding(parent.toSpliced(at, 1), graft(outer.block, inner.block, sampler));
    },
  };
}
