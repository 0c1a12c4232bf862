// Edits that look at the machine's state. Blind ones mostly change nothing or break the graph.
import {
  apply,
  bindNodes,
  compile,
  graphOf,
  isValid,
  type MachineState,
  startState,
  type Term,
} from '../../dsl/index.js';
import { explore, pickGrowth, sampleGrowth } from './explore.js';
import { pick } from '../search/random.js';
import { gapsOf, roll, type Site, unroll } from '../search/sites.js';
import {
  endsOf,
  finalState,
  isRunnable,
  pairsAt,
  type PortSpace,
  type PortAttempt,
} from './space.js';
import {
  aside,
  chain,
  END,
  entryNamed,
  HOLE,
  sampleStep,
  sampleSteps,
  type Step,
  turns,
} from './steps.js';

const TWIN_RATE = 0.2;
const REPAIR_EFFORT = 150;
const REPAIR_FAILURES = 4;

/** The state in which the machine first reaches a gap, if it ever does. */
function stateAt(gap: Site, space: PortSpace): MachineState | undefined {
  let first: MachineState | undefined;
  compile(gap.replace(HOLE), space.maxPorts, (state) => (first ??= state))(startState);
  return first;
}

/** Steps to take before growing, and the state that they lead to. */
interface Approach {
  readonly steps: readonly Step[];
  readonly state: MachineState;
}

/**
 * Steps to a new node on the cursor's own region, where the ports reach that far round. Without
 * one, no pair could be added whose port the cursor's node already uses.
 */
function viaTwin(origin: MachineState, { space, random }: PortAttempt): Approach | undefined {
  const { identity } = space;
  if (identity.kind === 'shape' || identity.regions > space.maxPorts) return undefined;
  const port = identity.regions - 1;
  const steps = [
    ...turns(space).filter((turn) => turn.run(origin)?.port === port),
    ...['push', 'add', 'connect'].flatMap((name) => {
      const entry = entryNamed(name, space);
      return (entry && sampleStep(entry, space, random)) ?? [];
    }),
  ];
  const state = compile(chain(steps, END), space.maxPorts)(origin);
  return isValid(state) ? { steps, state } : undefined;
}

function approach(state: MachineState, twinRate: number, attempt: PortAttempt): Approach {
  return (attempt.random() < twinRate && viaTwin(state, attempt)) || { steps: [], state };
}

/** Inside `func` where it can, so that what follows starts from the same cursor, port and stack. */
function insertSteps(gap: Site, steps: readonly Step[], space: PortSpace): Term {
  const branch = aside(steps, space);
  return gap.replace(chain(branch ? [branch] : steps, gap.term));
}

/** Inserts a run of steps that grows the graph as it stands at the gap. */
export function growAt(gap: Site, attempt: PortAttempt): Term | undefined {
  const { space, random } = attempt;
  const origin = stateAt(gap, space);
  if (!origin || origin.loose) return undefined;
  const { steps, state } = approach(origin, TWIN_RATE, attempt);
  const repertoire = [...turns(space), ...sampleSteps(space, random)];
  const growth = sampleGrowth(state, repertoire, space.maxSize, attempt);
  return growth && insertSteps(gap, [...steps, ...growth.steps], space);
}

/** Replays the program without the steps that would join a pair that is not allowed. */
function restrict(program: Term, allowed: ReadonlySet<number>, space: PortSpace): Term {
  const { fns, ending } = unroll(program);
  const fits = (state: MachineState): boolean =>
    pairsAt(state, space).every((pair) => allowed.has(pair));
  const kept: Term[] = [];
  let state = startState;
  let settled = 0;
  for (const fn of fns) {
    const next = compile(apply(fn, END), space.maxPorts)(state);
    if (!fits(next)) continue;
    kept.push(fn);
    state = next;
    if (!state.loose) settled = kept.length;
  }
  const last = compile(ending, space.maxPorts)(state);
  return !last.loose && fits(last) ? roll(kept, ending) : roll(kept.slice(0, settled), END);
}

/** Grows back as many of the wanted region pairs as it can, and no others. */
function repair(
  program: Term,
  wanted: ReadonlySet<number>,
  regions: number,
  attempt: PortAttempt,
): Term {
  const { space, random } = attempt;
  const repertoire = [...turns(space), ...sampleSteps(space, random)];
  const bounds = { effort: REPAIR_EFFORT, room: space.maxSize };
  const isWanted = (pair: number): boolean => wanted.has(pair);

  for (let failures = 0; failures < REPAIR_FAILURES;) {
    const present = pairsAt(finalState(program, space), space);
    const missing = [...wanted].filter((pair) => !present.includes(pair));
    if (missing.length === 0) break;
    const ends = new Set(missing.flatMap(endsOf));
    const places = gapsOf(program).flatMap((gap) => {
      const state = stateAt(gap, space);
      const region = state && bindNodes(graphOf(state), regions).get(state.cursor);
      return state && region !== undefined && ends.has(region) ? { gap, state } : [];
    });
    const place = pick(places, random);
    if (!place) break;

    const start = approach(place.state, failures / (REPAIR_FAILURES - 1), attempt);
    const useful = explore(start.state, repertoire, bounds, space).filter(
      ({ pairs }) => pairs.every(isWanted) && pairs.some((pair) => missing.includes(pair)),
    );
    const growth = pickGrowth(useful, random);
    const grown = growth && insertSteps(place.gap, [...start.steps, ...growth.steps], space);
    const state = grown && isRunnable(grown) ? finalState(grown, space) : startState;
    const pairs = isValid(state) ? pairsAt(state, space) : [];
    if (grown && pairs.length > present.length && pairs.every(isWanted)) program = grown;
    else failures++;
  }
  return program;
}

/**
 * Drops one region pair and keeps the others. Deleting the steps that made it is not enough: the
 * nodes after it are placed relative to it, and have to be reached another way.
 */
export function dropPair(program: Term, regions: number, attempt: PortAttempt): Term | undefined {
  const { space, random } = attempt;
  const pairs = pairsAt(finalState(program, space), space);
  const dropped = pick(pairs, random);
  const wanted = new Set(pairs.filter((pair) => pair !== dropped));
  if (!isConnected(wanted)) return undefined;
  const child = repair(restrict(program, wanted, space), wanted, regions, attempt);
  return pairsAt(finalState(child, space), space).length === wanted.size ? child : undefined;
}

/** Whether the pairs all hang together with region 0, as those of any program do. */
function isConnected(pairs: ReadonlySet<number>): boolean {
  const ends = [...pairs].map(endsOf);
  const reached = new Set([0]);
  for (const region of reached) {
    for (const [a, b] of ends) if (a === region || b === region) reached.add(a).add(b);
  }
  return ends.every(([a]) => reached.has(a));
}
