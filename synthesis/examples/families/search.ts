// Trace-guided synthesis of a recursive program, after SyRup (Yuan, Radhakrishna and Samanta, PLDI
// 2023). A trace is the machine's state after each level of the recursion, and all examples lie
// along one. Programs that begin a trace alike are kept as one, a body is dropped once its trace
// leaves the examples, and of the programs that fit, one whose trace stays regular is preferred.
import { greatest } from 'd3';
import seedrandom from 'seedrandom';
import TinyQueue from 'tinyqueue';
import { type MachineState, startState } from '../../../dsl/index.js';
import { hashOf, mix } from '../../ports/explore.js';
import { type PortSpace, portSpaceOf } from '../../ports/space.js';
import { checkWhole } from '../../search/space.js';
import type { Step } from '../../ports/steps.js';
import { lay, type Laid, shapeFit } from '../targets/fit.js';
import { simpleMoves } from '../targets/moves.js';
import { type Amount, amountOf, type Growth, growthsOf, plus, sameAmount } from './growth.js';
import {
  bareSize,
  type Case,
  casesOf,
  type Example,
  type HypothesisOptions,
  isTarget,
  levelsAt,
  withDefaults,
} from './hypotheses.js';
import { type Family, holdsAt, judge, traceOf, type Verdict } from './trace.js';

export interface FamilyOptions extends HypothesisOptions {
  /** How many machine states search may expand. */
  readonly budget?: number;
  /** An n at which the program must keep to the examples' counts of nodes and edges, or be refused. */
  readonly at?: number;
  /** False takes the smallest program that fits, whatever its trace does later. */
  readonly rankByTrace?: boolean;
}

const BUDGET = 1_000_000;

/** About how many steps an edge takes. It steers search, at the risk of a program a little too long. */
const STEPS_AN_EDGE = 4;

/** Once a program fits, search goes this much further in size for one with a more regular trace. */
const PATIENCE = 5;

/** Once a regular one fits, or one that only runs out of ports, so many more states go to a better. */
const POLISH = { regular: 10_000, full: 40_000 };

const NOTHING: Amount = [0, 0];

const [PREFIX, BODY, SUFFIX] = [0, 1, 2];

interface Visit {
  readonly growth: Growth;
  readonly part: number;
  /** One state in the prefix and the body, and in the suffix one for each example. */
  readonly states: readonly MachineState[];
  /** Where the first lies in the largest example. The suffix, which is short, goes without. */
  readonly laid?: Laid;
  /** What this part may still add. */
  readonly room: Amount;
  /** What the part after the body must add, once the prefix has ended. */
  readonly later: Amount;
  readonly size: number;
  estimate: number;
  /** The states that this part has reached, each with its least size. */
  readonly seen: Map<number, number>;
  readonly step?: Step;
  readonly previous?: Visit;
}

function partsOf(last: Visit): Step[][] {
  const parts: Step[][] = [[], [], []];
  for (let visit: Visit | undefined = last; visit; visit = visit.previous) {
    if (visit.step) parts[visit.part].unshift(visit.step);
  }
  return parts;
}

/** Unlike elsewhere, pushing the top again counts here: at the next level the cursor has moved on. */
function keyOf(states: readonly MachineState[]): number {
  let hash = 0;
  for (const state of states) {
    hash = mix(hash, hashOf(state, startState));
    for (let link = state.stack; link; link = link.below) hash = mix(hash, link.top);
  }
  return hash >> 1;
}

/** The programs that fit the examples, roughly from the smallest up. The caller may tighten `purse`. */
function* fitting(
  growths: readonly Growth[],
  cases: readonly Case[],
  space: PortSpace,
  purse: { budget: number; estimate: number; size: number },
): Generator<Visit> {
  const steps = simpleMoves(space, seedrandom('family'));
  const root: Laid = { fit: shapeFit(greatest(cases, ({ n }) => n)!.target), ids: [0] };
  const frontier = new TinyQueue<Visit>([], (a, b) => a.estimate - b.estimate || b.size - a.size);

  function offer(visit: Visit): void {
    const { growth, part, room, later, size, seen } = visit;
    const edges = room[1] + later[1] + (part === PREFIX ? growth.each[1] : 0);
    const key = keyOf(visit.states);
    if (size + Math.sign(edges) > purse.size || size >= (seen.get(key) ?? Infinity)) return;
    seen.set(key, size);
    visit.estimate = size + STEPS_AN_EDGE * edges - Number(visit.states[0].loose);
    frontier.push(visit);
  }

  function take(previous: Visit, step: Step): void {
    const [before] = previous.states;
    if (step.isTurn && !before.edges && previous.part === PREFIX) return;
    const states = previous.states.map(step.run);
    if (!states.every((state) => state !== undefined) || states[0] === before) return;
    let { room, laid } = previous;
    if (states[0].nextId !== before.nextId) {
      room = plus(room, -1, plus(amountOf(states[0]), -1, amountOf(before)));
      if (room[0] < 0 || room[1] < room[0] + Number(states[0].loose)) return;
      if (laid && !(laid = lay(laid, before, states[0]))) return;
    }
    // Spreading `previous` would take most of the search's time.
    const { growth, part, later, seen } = previous;
    const size = previous.size + step.size;
    offer({ growth, part, states, laid, room, later, size, estimate: 0, seen, step, previous });
  }

  /** The examples' states on the trace of a finished body, if it stays within the largest. */
  function statesAfter(visit: Visit): MachineState[] | undefined {
    const { depth, each } = visit.growth;
    const levels = cases.map(({ n }) => levelsAt(n, depth));
    const trace = traceOf(partsOf(visit), each, Math.max(...levels));
    if (trace.length <= Math.max(...levels)) return undefined;
    return lay(root, startState, trace.at(-1)!) && levels.map((level) => trace[level]);
  }

  const nextPart = (previous: Visit, changes: Partial<Visit>): void =>
    offer({
      ...previous,
      ...changes,
      part: previous.part + 1,
      seen: new Map(),
      step: undefined,
      previous,
    });

  for (const growth of growths) {
    const start = { states: [startState], laid: root, room: growth.rest, later: NOTHING };
    const size = bareSize(growth.depth);
    offer({
      growth,
      part: PREFIX,
      ...start,
      size,
      estimate: 0,
      seen: new Map(),
      step: undefined,
      previous: undefined,
    });
  }
  for (
    let visit;
    (visit = frontier.pop()) && visit.estimate <= purse.estimate && purse.budget-- > 0;
  ) {
    const { growth, part, states, room, later } = visit;
    if (visit.size > purse.size) continue;
    if (part === PREFIX && !states[0].loose) nextPart(visit, { room: growth.each, later: room });
    else if (part === BODY && sameAmount(room, NOTHING)) {
      const after = statesAfter(visit);
      if (after) nextPart(visit, { states: after, laid: undefined, room: later, later: NOTHING });
    } else if (part === SUFFIX && sameAmount(room, NOTHING)) {
      if (states.every((state, i) => isTarget(state, cases[i].target))) yield visit;
      continue;
    }
    for (const step of steps) take(visit, step);
  }
}

/** One small program that builds each example's graph from its n. Throws if none is found. */
export function synthesizeFamily(
  examples: readonly Example[],
  options: FamilyOptions = {},
): Family {
  const { budget = BUDGET, rankByTrace = true, at } = options;
  checkWhole('budget', budget, 0);
  const space = portSpaceOf(withDefaults(options));
  const cases = casesOf(examples, space.maxPorts);
  const growths = growthsOf(cases);
  if (growths.length === 0) {
    const counts = cases
      .slice(0, 6)
      .map(({ n, target }) => `${target.names.length} and ${target.pairs.length} for n = ${n}`);
    throw new Error(
      `No recursion fits these counts of nodes and edges: ${counts.join(', ')}. Each level must add the same, so number the examples by their levels, or synthesize the graphs one at a time.`,
    );
  }
  const ns = cases.map(({ n }) => n);
  const purse = { budget, estimate: Infinity, size: space.maxSize };
  let best: (Verdict & Pick<Visit, 'growth'>) | undefined;
  for (const visit of fitting(growths, cases, space, purse)) {
    const verdict = judge(partsOf(visit), visit.growth, ns, space.maxPorts);
    const isRegular = verdict.faults === 0 || !rankByTrace;
    if (isRegular || verdict.faults < (best?.faults ?? Infinity))
      best = { ...verdict, growth: visit.growth };
    if (isRegular) purse.size = visit.size - 1;
    if (isRegular || verdict.faults < 1) {
      purse.budget = Math.min(purse.budget, POLISH[isRegular ? 'regular' : 'full']);
    }
    purse.estimate = Math.min(purse.estimate, visit.size + PATIENCE);
  }
  if (best && at !== undefined && !holdsAt(best.family, best.growth, at, ns[0], space.maxPorts)) {
    throw new Error(
      `The program that was found leaves the examples' pattern at n = ${at}, as a star does once its ports run out. Choose another n, or give an example of that size.`,
    );
  }
  if (best) return { family: best.family, breaksAt: best.breaksAt };
  throw new Error(
    purse.budget < 0
      ? 'No recursive program was found within the budget. Raise it, or give a library with inventions for the repeated part.'
      : `No recursive program of size ${space.maxSize} or less was found. Check the examples, or raise the limit on size.`,
  );
}
