// Children of grid programs. Parts are independent, so they are kept, dropped and passed on whole.
import type { Block, Settled, Term } from '../../dsl/index.js';
import { below, pick, pickShare, type Random } from '../search/random.js';
import { type Lineage, pickParents, type Strategy } from '../search/strategy.js';
import { type Call, callAsBlock, callsIn, changeArgument, swapInvention } from './calls.js';
import { graft, mutate } from './edits.js';
import { settledParts } from './normal-form.js';
import { partsMadeBy, propose, samplers } from './propose.js';
import { samplePart, type Sampler } from './sample.js';
import type { GridSpace } from './space.js';

type Parts = readonly Settled[];

/** A child to be: parts in normal form, and a block that is still to be run. */
interface Draft {
  readonly kept: Parts;
  readonly added?: Block;
}

type Breeding = (sampler: Sampler, parent: Parts, donor: Parts) => Draft | undefined;

const adding = (kept: Parts, block: Block | undefined): Draft | undefined =>
  block && { kept, added: block };

const addFresh: Breeding = (sampler, parent) => adding(parent, samplePart(sampler));

const addVariant: Breeding = (sampler, parent) => {
  const part = pick(parent, sampler.random);
  return adding(parent, part && mutate(part.block, sampler));
};

const changePart: Breeding = (sampler, parent) => {
  const at = below(parent.length, sampler.random);
  return adding(parent.toSpliced(at, 1), parent[at] && mutate(parent[at].block, sampler));
};

const dropPart: Breeding = ({ random }, parent) => ({
  kept: parent.toSpliced(below(parent.length, random), 1),
});

const join: Breeding = (_, parent, donor) => ({ kept: [...parent, ...donor] });

/** One part for certain, and each other by the toss of a coin. */
function someOf(parts: Parts, random: Random): Parts {
  const certain = below(parts.length, random);
  return parts.filter((_, at) => at === certain || random() < 0.5);
}

const mix: Breeding = ({ random }, parent, donor) => ({
  kept: [...someOf(parent, random), ...someOf(donor, random)],
});

const swapGroup: Breeding = ({ random }, parent, donor) => {
  const at = below(parent.length, random);
  const [own, gift] = [parent[at], pick(donor, random)];
  if (!own || !gift) return undefined;
  const block = random() < 0.5 ? graft(own.block, gift.block) : graft(gift.block, own.block);
  return adding(parent.toSpliced(at, 1), block);
};

const breedings: Record<Lineage['origin'], readonly (readonly [number, Breeding])[]> = {
  mutation: [
    [0.38, addFresh],
    [0.2, addVariant],
    [0.3, changePart],
    [0.12, dropPart],
  ],
  crossover: [
    [0.35, join],
    [0.45, mix],
    [0.2, swapGroup],
  ],
};

/** The share of mutations that go to a call of an invention, if the parent has one. */
const ON_CALLS = 0.3;

/** The parent with one call changed. Half the time it keeps the old call too. */
const onCalls =
  (calls: readonly Call[], space: GridSpace): Breeding =>
  (sampler, parent) => {
    const { random } = sampler;
    const call = pick(calls, random)!;
    const changed =
      (random() < 0.6 && changeArgument(call, sampler)) || swapInvention(call, sampler);
    const dropped =
      random() < 0.5 ? partsMadeBy(callAsBlock(call), space).flatMap(({ keys }) => keys) : [];
    const kept = parent.filter(({ keys }) => !keys.every((key) => dropped.includes(key)));
    return adding(kept, changed && callAsBlock(changed));
  };

/** A way is retried before another is drawn, or the ones that often fail would seldom be used. */
const TRIES = 4;

/** A parent's parts, by the term, which the shards of one job have in common. */
const known = new WeakMap<Term, { catalogue: object; parts: Parts }>();

function partsIn(parent: Term, { catalogue }: Sampler): Parts {
  if (known.get(parent)?.catalogue !== catalogue) {
    known.set(parent, { catalogue, parts: settledParts(parent, catalogue) });
  }
  return known.get(parent)!.parts;
}

export function variation(
  space: GridSpace,
  parents: readonly Term[],
  crossoverRate: number,
): Strategy<GridSpace, Lineage> {
  const samplerFor = samplers(space);
  const calls: Call[][] = [];
  return (attempt) => {
    const sampler = samplerFor(attempt);
    const lineage = pickParents(parents.length, crossoverRate, attempt.random);
    const [parent, donor = []] = lineage.parents.map((rank) => partsIn(parents[rank], sampler));
    const [rank] = lineage.parents;
    calls[rank] ??= callsIn(parents[rank], sampler.repertoire);
    const isOnCall =
      lineage.origin === 'mutation' && calls[rank].length > 0 && attempt.random() < ON_CALLS;
    const breeding = isOnCall
      ? onCalls(calls[rank], space)
      : pickShare(breedings[lineage.origin], attempt.random);
    for (let tries = 0; tries < TRIES; tries++) {
      const draft = breeding(sampler, parent, donor);
      const added = draft?.added && partsMadeBy(draft.added, space);
      if (!draft || added?.length === 0) continue;
      const child = propose(draft.kept, added ?? [], attempt, sampler);
      if (child) return { ...child, ...lineage };
    }
    return undefined;
  };
}
