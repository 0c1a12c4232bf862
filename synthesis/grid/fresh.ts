import { pickShare } from '../random.js';
import type { Strategy } from '../strategy.js';
import { propose, samplers } from './propose.js';
import { samplePart } from './sample.js';
import type { GridSpace } from './space.js';

const PARTS: readonly (readonly [share: number, parts: number])[] = [
  [0.85, 1],
  [0.11, 2],
  [0.04, 3],
];

/** The number of parts is drawn again after this many failures, as a small grid can run out. */
const TRIES_A_DRAW = 50;

export function freshSearch(space: GridSpace): Strategy<GridSpace> {
  const samplerFor = samplers(space);
  let parts = 1;
  return (attempt) => {
    // Programs of several parts are nearly always new, so a draw for each attempt would favour them.
    if (attempt.failures % TRIES_A_DRAW === 0) parts = pickShare(PARTS, attempt.random);
    const sampler = samplerFor(attempt);
    const added = Array.from({ length: parts }, () => samplePart(sampler));
    return propose({ kept: [], added }, attempt, sampler);
  };
}
