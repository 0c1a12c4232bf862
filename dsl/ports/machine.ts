import type { Outcome } from '../language.js';
import { withinStack } from '../terms/limits.js';
import { meaningOf } from './meaning.js';
import type { Transition, Value } from './primitives.js';
import { graphOf, isValid, type Link, startState } from './state.js';
import type { Term } from '../terms/term.js';

export const DEFAULT_MAX_PORTS = 10;

/**
 * The meaning of a term of type `T`, in which `#0` stands for `hole`. This is the machine's fast
 * path for search: it checks neither types nor limits.
 */
export function compile(program: Term, maxPorts: number, hole?: Transition): Transition {
  function evaluate(term: Term, scope: Link<Value> | undefined): Value {
    switch (term.kind) {
      case 'primitive':
        return meaningOf(term, maxPorts);
      case 'invention':
        return evaluate(term.body, undefined);
      case 'parameter':
        return hole!;
      case 'variable':
        for (let index = term.index; index > 0; index--) scope = scope!.below;
        return scope!.top;
      case 'lambda':
        return (top: Value) => evaluate(term.body, { top, below: scope });
      case 'application': {
        const fn = evaluate(term.fn, scope) as (argument: Value) => Value;
        return fn(evaluate(term.argument, scope));
      }
    }
  }
  return evaluate(program, undefined) as Transition;
}

/** Runs a well-typed program on the start state. */
export function runPorts(program: Term, maxPorts = DEFAULT_MAX_PORTS): Outcome {
  if (!Number.isInteger(maxPorts) || maxPorts < 1) {
    throw new Error(`maxPorts is ${maxPorts}; give a whole number of 1 or more.`);
  }
  const transition = compile(program, maxPorts);
  const state = withinStack('The program', () => transition(startState));
  return { valid: isValid(state), graph: graphOf(state) };
}
