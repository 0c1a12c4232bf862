import { greatest } from 'd3';
import {
  apply,
  checkProgram,
  compile,
  countUses,
  DEFAULT_MAX_PORTS,
  inventions,
  lacksModule,
  lambda,
  normalize,
  parseProgram,
  primitive,
  printInlined,
  printTerm,
  printType,
  programType,
  sameType,
  startState,
  variable,
  type Library,
  type Term,
  type Type,
} from '../dsl/index.js';
import { gridOf, type Run } from '../population/index.js';
import { groupingOf, type Grouping } from './grouping.js';
import { describeChange, snapshotOf, type Snapshot } from './snapshot.js';

/** An invention at work on a small graph. */
export interface Effect {
  /** The invention with arguments that do nothing. */
  readonly call: string;
  /** The primitives that led from the start state to `before`. */
  readonly setup: readonly string[];
  readonly before: Snapshot;
  readonly after: Snapshot;
  readonly description: string;
}

export interface InventionRecord {
  readonly name: string;
  readonly type: string;
  readonly body: string;
  /** The body in base primitives. */
  readonly expansion: string;
  /** Its probability in the latest library. */
  readonly weight: number;
  /** The iteration that learned it, or 0 if the run started with it. */
  readonly born: number;
  /** For each iteration, how often its members' programs name it. */
  readonly uses: readonly number[];
  /** For each iteration, how often they reach it through other inventions. */
  readonly indirectUses: readonly number[];
  readonly buildsOn: readonly string[];
  readonly usedBy: readonly string[];
  /**
   * In the port language. Absent if no simple arguments make a program of it, or it needs a module
   * that was not given.
   */
  readonly effect?: Effect;
  /** Its counterpart in the grid language, which is also absent if simple arguments give no group. */
  readonly grouping?: Grouping;
}

/** Most primitives do nothing in the start state, so an invention is tried after each of these. */
const SETUPS = ['', 'push', 'push add', 'push add connect', 'push add connect next_port push'].map(
  (names) => names.split(' ').filter(Boolean),
);

const identity = primitive('identity');

function idleValue(type: Type): Term {
  if (type.kind !== 'arrow' || sameType(type, programType)) return identity;
  return lambda(sameType(type.from, type.to) ? variable(0) : idleValue(type.to));
}

function idleCall(call: Term, type: Type): Term | undefined {
  if (type.kind === 'arrow' && !sameType(type, programType)) {
    return idleCall(apply(call, idleValue(type.from)), type.to);
  }
  try {
    checkProgram(call);
    return call;
  } catch {
    return undefined;
  }
}

function effectOf(call: Term): Effect {
  const transition = compile(normalize(call), DEFAULT_MAX_PORTS);
  const trials = SETUPS.map((setup) => {
    const program = setup.reduceRight((next, name) => apply(primitive(name), next), identity);
    const state = compile(program, DEFAULT_MAX_PORTS)(startState);
    const [before, after] = [state, transition(state)].map(snapshotOf);
    return { setup, before, after, description: describeChange(before, after) };
  });
  // The first trial in which it does the most.
  const best = greatest(trials, ({ before, after, description }) => {
    const gain = (part: 'nodes' | 'edges'): number =>
      after.graph[part].length - before.graph[part].length;
    return 2 * (gain('nodes') + gain('edges')) + (description ? 1 : 0);
  })!;
  return { call: printTerm(call), ...best, description: best.description || 'changes nothing' };
}

/** An invention names only older ones, so one pass from the newest carries the counts down. */
function indirectCounts(library: Library, direct: Map<string, number>): Map<string, number> {
  const indirect = new Map<string, number>();
  for (const { name, term } of inventions(library).toReversed()) {
    const calls = (direct.get(name) ?? 0) + (indirect.get(name) ?? 0);
    for (const [inner, count] of countUses([term.body])) {
      indirect.set(inner, (indirect.get(inner) ?? 0) + calls * count);
    }
  }
  return indirect;
}

/** The inventions of a run's latest library, from the oldest on. */
export function inspectInventions({ settings, iterations }: Run): InventionRecord[] {
  const latest = iterations.at(-1)?.library;
  if (!latest) return [];
  const direct = iterations.map(({ members, library }) =>
    countUses(members.map(({ named }) => parseProgram(named, library))),
  );
  const indirect = direct.map((counts) => indirectCounts(latest, counts));
  const all = inventions(latest).map((entry) => ({
    ...entry,
    names: countUses([entry.term.body]),
  }));
  return all.map(({ name, type, term, logProbability, names }) => {
    const idle = idleCall(term, type);
    const call = idle && !lacksModule(idle) ? idle : undefined;
    return {
      name,
      type: printType(type),
      body: printTerm(term.body),
      expansion: printInlined(term),
      weight: Math.exp(logProbability),
      born: iterations.find(({ learned }) => learned.some((one) => one.name === name))?.index ?? 0,
      uses: direct.map((counts) => counts.get(name) ?? 0),
      indirectUses: indirect.map((counts) => counts.get(name) ?? 0),
      buildsOn: all.filter((other) => names.has(other.name)).map((other) => other.name),
      usedBy: all.filter((other) => other.names.has(name)).map((other) => other.name),
      ...(settings.network === 'relational'
        ? { grouping: call && groupingOf(call, type, gridOf(settings)) }
        : { effect: call && effectOf(call) }),
    };
  });
}
