import { checkProgram } from '../terms/inference.js';
import { fitsLanguage } from '../languages.js';
import { stepCounter, withinStack } from '../terms/limits.js';
import { compile, DEFAULT_MAX_PORTS } from './machine.js';
import { normalize } from '../terms/normalize.js';
import type { Transition, Value } from './primitives.js';
import { startState, type MachineState } from './state.js';
import { CONDITIONAL, type PrimitiveTerm, type Term } from '../terms/term.js';

export interface TraceStep {
  readonly primitive: string;
  /** For `func` and `if_positions_equal`, the argument that the machine now turns to. */
  readonly part?: string;
  /** How many bodies and probes the step lies within. */
  readonly depth: number;
  /** The state that the step leaves. */
  readonly state: MachineState;
}

interface Part {
  readonly part?: string;
  /** The primitive gets control back once this argument has run. */
  readonly returns?: boolean;
}

/** The arguments of each primitive that has other than just a continuation. */
const parts: Readonly<Record<string, readonly Part[]>> = {
  identity: [],
  func: [{ part: 'body', returns: true }, { part: 'return' }],
};

/** The branches hand control back only if the rest of the program follows them. */
const conditionalParts = (hasRest: boolean): Part[] => [
  { part: 'first probe', returns: true },
  { part: 'second probe', returns: true },
  { part: 'equal', returns: hasRest },
  { part: 'different', returns: hasRest },
  ...(hasRest ? [{ part: 'return' }] : []),
];

function partsOf({ name, own }: PrimitiveTerm): readonly Part[] {
  if (!own) return parts[name] ?? [{}];
  return [...Array<Part>(own.arity - 1).fill({ part: 'body', returns: true }), {}];
}

type Procedure = (argument: Value) => Value;

/** Runs a program as `runProgram` does, and notes the state each time that a primitive hands on. */
export function traceProgram(program: Term, maxPorts = DEFAULT_MAX_PORTS): TraceStep[] {
  checkProgram(program);
  if (!fitsLanguage(program, 'ports')) {
    throw new Error('Only port programs have a trace; runProgram gives the relations of this one.');
  }
  const steps: TraceStep[] = [];
  const count = stepCounter('Tracing the program');
  let depth = 0;

  function watched(primitive: string, meaning: Value, [next, ...rest]: readonly Part[]): Value {
    if (!next) return meaning;
    return (argument: Transition) => {
      const noting: Transition = (state) => {
        count();
        steps.push({ primitive, part: next.part, depth, state });
        if (!next.returns) return argument(state);
        depth++;
        const after = argument(state);
        depth--;
        return after;
      };
      return watched(primitive, (meaning as Procedure)(noting), rest);
    };
  }

  /** Waits for the fifth argument, which is the rest of the program or else the state. */
  function watchedConditional(meaning: Value, args: readonly Value[]): Value {
    if (args.length < 5) return (next: Value) => watchedConditional(meaning, [...args, next]);
    const whole = watched(CONDITIONAL, meaning, conditionalParts(typeof args[4] === 'function'));
    return args.reduce((fn, argument) => (fn as Procedure)(argument), whole);
  }

  // A normal form has no inventions, and a checked program no parameters.
  function meaningOf(term: Term, bound: readonly Value[]): Value {
    if (term.kind === 'variable') return bound[term.index];
    if (term.kind === 'lambda') return (value: Value) => meaningOf(term.body, [value, ...bound]);
    if (term.kind === 'application') {
      return (meaningOf(term.fn, bound) as Procedure)(meaningOf(term.argument, bound));
    }
    const leaf = term as PrimitiveTerm;
    if (leaf.name === CONDITIONAL) return watchedConditional(compile(term, maxPorts), []);
    return watched(leaf.name, compile(term, maxPorts), partsOf(leaf));
  }

  const normal = normalize(program);
  withinStack('The program', () => (meaningOf(normal, []) as Transition)(startState));
  return steps;
}
