// Children of grid programs.
import type { Term } from '../../dsl/index.js';
import { adding, type Breeding, breedingsOf, type Parts, TRIES } from '../parts/breedings.js';
import { pick, pickShare } from '../search/random.js';
import { type Lineage, pickParents, type Strategy } from '../search/strategy.js';
import { type Call, callAsBlock, callsIn, changeArgument, swapInvention } from './calls.js';
import { graft, mutate } from './edits.js';
import { partsMadeBy, propose, samplers, settledParts } from './propose.js';
import { samplePart, type Sampler } from './sample.js';
import type { GridSpace } from './space.js';

const ways = breedingsOf<Sampler>({ samplePart, mutate, graft });

const breedings: Record<Lineage['origin'], readonly (readonly [number, Breeding<Sampler>])[]> = {
  mutation: [
    [0.38, ways.addFresh],
    [0.2, ways.addVariant],
    [0.3, ways.changePart],
    [0.12, ways.dropPart],
  ],
  crossover: [
    [0.35, ways.join],
    [0.45, ways.mix],
    [0.2, ways.swapGroup],
  ],
};

/** The share of mutations that go to a call of an invention, if the parent has one. */
const ON_CALLS = 0.3;

/** The parent with one call changed. Half the time it keeps the old call too. */
const onCalls =
  (calls: readonly Call[], space: GridSpace): Breeding<Sampler> =>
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
