// What fresh search and variation share: running a draft, and settling it only once it proves new.
import {
  arrange,
  type Block,
  type Catalogue,
  keyOfParts,
  lengthOf,
  normalize,
  type Part,
  partsOf,
  settle,
  type Settled,
  statementsOf,
  type Term,
} from '../../dsl/index.js';
import { assemble } from '../parts/assemble.js';
import { type Keyed, withinLimits } from '../search/strategy.js';
import { repertoireOf } from './repertoire.js';
import type { Sampler } from './sample.js';
import { catalogueIn, type GridAttempt, type GridSpace } from './space.js';

/** Each failure adds one to the pressure, and each success leaves this share of it. */
const RELIEF = 0.8;

/** The pressure at which sampling is at half its greatest heat. */
const HALF_HEAT = 15;

/** Gives each attempt its sampler, which failures heat up, so that rarer programs are reached. */
export function samplers(space: GridSpace): (attempt: GridAttempt) => Sampler {
  const [repertoire, catalogue] = [repertoireOf(space), catalogueIn(space)];
  let pressure = 0;
  return ({ random, failures }) => {
    pressure = failures === 0 ? RELIEF * pressure : pressure + 1;
    return { repertoire, catalogue, random, heat: pressure / (pressure + HALF_HEAT) };
  };
}

/** None for a block that makes no groups, is too long, or takes too many steps. */
export function partsMadeBy(block: Block, space: GridSpace): Part[] {
  if (lengthOf(block) > space.maxSize) return [];
  space.tally.candidates++;
  return withinLimits(() => partsOf(block, space.grid)) ?? [];
}

export const settledParts = (program: Term, catalogue: Catalogue): Settled[] =>
  arrange(
    partsOf(statementsOf(normalize(program)), catalogue.grid).map((part) =>
      settle(part, catalogue),
    ),
  );

/** The program in normal form that has all these parts, if it is new. */
export function propose(
  kept: readonly Settled[],
  added: readonly Part[],
  { isNew }: GridAttempt,
  { catalogue }: Sampler,
): Keyed | undefined {
  if (!isNew(keyOfParts([...kept, ...added]))) return undefined;
  return assemble([...kept, ...added.map((part) => settle(part, catalogue))]);
}
