import type { Part } from '../../dsl/index.js';
import { pickShare } from '../search/random.js';
import type { Strategy } from '../search/strategy.js';
import { partsMadeBy, propose, samplers } from './propose.js';
import { samplePart } from './sample.js';
import type { GridSpace } from './space.js';

const RELATIONS: readonly (readonly [share: number, relations: number])[] = [
  [0.83, 1],
  [0.12, 2],
  [0.05, 3],
];

/** After this many failures the number of relations is drawn again, as a small grid can run out. */
const TRIES_A_DRAW = 100;

export function freshSearch(space: GridSpace): Strategy<GridSpace> {
  const samplerFor = samplers(space);
  let wanted = 1;
  return (attempt) => {
    const { failures, random } = attempt;
    // Programs of several relations are nearly always new, so a draw an attempt would favour them.
    if (failures % TRIES_A_DRAW === 0) wanted = pickShare(RELATIONS, random);
    const sampler = samplerFor(attempt);
    const parts: Part[] = [];
    let relations = 0;
    while (relations < wanted) {
      const made = partsMadeBy(samplePart(sampler), space);
      if (made.length === 0) return undefined;
      parts.push(...made);
      relations += made.reduce((sum, { keys }) => sum + keys.length, 0);
    }
    if (relations > wanted && failures < TRIES_A_DRAW) return undefined;
    return propose([], parts, attempt, sampler);
  };
}
