// Fresh search: a random walk from graph to larger graph. Enumerating programs starves in this
// language, where nearly all of them build one of a few graphs; here no graph can absorb the budget.
import {
  compile,
  graphKey,
  graphOf,
  isValid,
  type MachineState,
  programType,
  size,
  startState,
  type Term,
} from '../../dsl/index.js';
import { sampleGrowth } from './explore.js';
import { below } from '../search/random.js';
import { sampleTerm } from '../search/sampling.js';
import { isNewGraph, isRunnable, pairsAt, type PortAttempt } from './space.js';
import { aside, chain, END, entryNamed, sampleSteps, type Step, turns } from './steps.js';
import type { Keyed } from '../search/strategy.js';

/** A walk draws a number of pairs up to this, and stops at the first new graph with as many. */
const MOST_PAIRS = 10;

const ENDINGS_TRIED = 4;

/** A sampled term that grows the graph. This is how entries that take no continuation get used. */
function sampleEnding(state: MachineState, room: number, attempt: PortAttempt): Term | undefined {
  const { space, random } = attempt;
  const known = pairsAt(state, space).length;
  for (let i = 0; i < ENDINGS_TRIED; i++) {
    const ending = sampleTerm(space.library, programType, 1 + below(4, random), random);
    if (!ending || size(ending) > room || !isRunnable(ending)) continue;
    const last = compile(ending, space.maxPorts)(state);
    if (
      isValid(last) &&
      pairsAt(last, space).length > known &&
      isNewGraph(graphOf(last), attempt)
    ) {
      return ending;
    }
  }
  return undefined;
}

/** `meet` hears of every valid program on the way, new or not. */
export function freshSearch(attempt: PortAttempt, meet?: (met: Keyed) => void): Term | undefined {
  const { space, random } = attempt;
  const repertoire = [...turns(space), ...sampleSteps(space, random)];
  const asideRate = Math.exp(entryNamed('func', space)?.logProbability ?? -Infinity);
  const target = 1 + below(MOST_PAIRS, random);
  const steps: Step[] = [];
  let state = startState;
  let room = space.maxSize - 1;

  for (let growth; (growth = sampleGrowth(state, repertoire, room, attempt));) {
    const graph = graphOf(growth.state);
    const program = chain([...steps, ...growth.steps], END);
    if (meet && isRunnable(program)) meet({ program, key: graphKey(graph, space.identity) });
    if (growth.pairs.length >= target && isNewGraph(graph, attempt)) return program;

    const branch = random() < asideRate ? aside(growth.steps, space) : undefined;
    steps.push(...(branch ? [branch] : growth.steps));
    state = branch?.run(state) ?? growth.state;
    room = space.maxSize - size(chain(steps, END));
    if (growth.pairs.length + 1 < target) continue;
    const ending = sampleEnding(state, room + 1, attempt);
    if (ending) return chain(steps, ending);
    // Heavy inventions reach the limit on mass long before the one on size.
    if (!isRunnable(program)) return undefined;
  }
  return chain(steps, END);
}
