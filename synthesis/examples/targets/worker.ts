import seedrandom from 'seedrandom';
import type { Term } from '../../../dsl/index.js';
import type { PortSpace } from '../../ports/space.js';
import { beamSearch } from './beam.js';
import type { Target } from './target.js';

export interface Trial {
  readonly target: Target;
  readonly space: PortSpace;
  readonly fixed: number;
  readonly budget: number;
  readonly seed: string;
}

export default async function trial({
  target,
  space,
  seed,
  ...rest
}: Trial): Promise<Term | undefined> {
  return (await beamSearch(target, space, { ...rest, random: seedrandom(seed) }))?.program;
}
