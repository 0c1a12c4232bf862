// What fresh search and variation share: running a draft, and settling it only once it proves new.
import {
  type Block,
  keyOfParts,
  lengthOf,
  LimitError,
  type Part,
  partsOf,
  settle,
  type Settled,
} from '../../dsl/index.js';
import type { Keyed } from '../strategy.js';
import { assemble } from './normal-form.js';
import { repertoireOf } from './repertoire.js';
import type { Sampler } from './sample.js';
import { catalogueIn, type GridAttempt, type GridSpace } from './space.js';

/** A program to be: parts in normal form, and blocks that are still to be run. */
export interface Draft {
  readonly kept: readonly Settled[];
  readonly added: readonly Block[];
}

/** Sampling is at half its greatest heat after this many failures in a row. */
const HALF_HEAT = 30;

/** Gives each attempt its sampler, which failures heat up, so that rarer programs are reached. */
export function samplers(space: GridSpace): (attempt: GridAttempt) => Sampler {
  const [repertoire, catalogue] = [repertoireOf(space), catalogueIn(space)];
  return ({ random, failures }) => ({
    repertoire,
    catalogue,
    random,
    heat: failures / (failures + HALF_HEAT),
  });
}

/** The draft in normal form, if each added block makes groups and the whole is new. */
export function propose(
  { kept, added }: Draft,
  { space, isNew }: GridAttempt,
  { catalogue }: Sampler,
): Keyed | undefined {
  const parts: Part[] = [];
  try {
    for (const block of added) {
      if (lengthOf(block) > space.maxSize) return undefined;
      space.tally.candidates++;
      const made = partsOf(block, space.grid);
      if (made.length === 0) return undefined;
      parts.push(...made);
    }
    if (!isNew(keyOfParts([...kept, ...parts]))) return undefined;
    return assemble([...kept, ...parts.map((part) => settle(part, catalogue))]);
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}
