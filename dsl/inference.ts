// Hindley-Milner inference, in which inventions are the polymorphic definitions.
import { builtInTypes, typeOfPrimitive } from './definition.js';
import { stepCounter, withinStack } from './limits.js';
import { printTerm } from './printer.js';
import type { Term } from './term.js';
import { arrow, printType, programType, type Type } from './type.js';

/** Keyed by body. Without it, inventions built on inventions would take exponential time. */
const inventionTypes = new WeakMap<Term, Type>();

const shorten = (text: string): string => (text.length > 60 ? `${text.slice(0, 57)}...` : text);
const quote = (term: Term): string => shorten(printTerm(term));

/** The substitution that one inference builds up. */
class Solver {
  readonly #solutions: (Type | undefined)[] = [];
  readonly #step = stepCounter('Inferring the type');

  fresh(): Type {
    return { kind: 'variable', id: this.#solutions.push(undefined) - 1 };
  }

  outermost(type: Type): Type {
    this.#step();
    const solution = type.kind === 'variable' && this.#solutions[type.id];
    return solution ? this.outermost(solution) : type;
  }

  unify(left: Type, right: Type): boolean {
    const [a, b] = [this.outermost(left), this.outermost(right)];
    if (a === b) return true;
    if (a.kind === 'variable') {
      if (this.#occurs(a, b)) return false;
      this.#solutions[a.id] = b;
      return true;
    }
    if (b.kind === 'variable') return this.unify(b, a);
    if (a.kind !== 'arrow' || b.kind !== 'arrow') return a.kind === b.kind;
    return this.unify(a.from, b.from) && this.unify(a.to, b.to);
  }

  /** A copy of a finished type with fresh variables. */
  instantiate(type: Type, copies: Type[] = []): Type {
    this.#step();
    if (type.kind === 'variable') return (copies[type.id] ??= this.fresh());
    if (type.kind !== 'arrow') return type;
    return arrow(this.instantiate(type.from, copies), this.instantiate(type.to, copies));
  }

  /** The type as solved so far, with its variables numbered from 0. */
  finish(unsolved: Type, numbers = new Map<number, number>()): Type {
    const type = this.outermost(unsolved);
    if (type.kind === 'arrow') {
      return arrow(this.finish(type.from, numbers), this.finish(type.to, numbers));
    }
    if (type.kind !== 'variable') return type;
    if (!numbers.has(type.id)) numbers.set(type.id, numbers.size);
    return { kind: 'variable', id: numbers.get(type.id)! };
  }

  show(type: Type): string {
    return shorten(printType(this.finish(type)));
  }

  #occurs(variable: Type, within: Type): boolean {
    const type = this.outermost(within);
    if (type.kind !== 'arrow') return type === variable;
    return this.#occurs(variable, type.from) || this.#occurs(variable, type.to);
  }
}

function misapplied(fn: Term, argument: Term, expected: string, actual: string): Error {
  return new Error(
    `Type error: ${quote(fn)} has type ${expected}, so it cannot take ${quote(argument)} of type ${actual}; check the brackets and the number of arguments.`,
  );
}

function infer(term: Term, scope: readonly Type[], solver: Solver): Type {
  switch (term.kind) {
    case 'primitive': {
      const type = typeOfPrimitive(term);
      if (type) return type;
      throw new Error(`"${term.name}" is not one of ${[...builtInTypes.keys()].join(', ')}.`);
    }
    case 'invention':
      if (!inventionTypes.has(term.body)) inventionTypes.set(term.body, inferType(term.body));
      return solver.instantiate(inventionTypes.get(term.body)!);
    case 'variable':
      if (term.index < scope.length) return scope[term.index];
      throw new Error(`The variable $${term.index} is unbound; $0 is that of the nearest lam.`);
    case 'parameter':
      throw new Error(`#${term.index} is a parameter of Stitch's; write (lam ... $0) instead.`);
    case 'lambda': {
      const from = solver.fresh();
      return arrow(from, infer(term.body, [from, ...scope], solver));
    }
    case 'application': {
      const fn = infer(term.fn, scope, solver);
      const argument = infer(term.argument, scope, solver);
      const result = solver.fresh();
      if (solver.unify(fn, arrow(argument, result))) return result;
      throw misapplied(term.fn, term.argument, solver.show(fn), solver.show(argument));
    }
  }
}

/** The most general type of a closed term; throws if it has none. */
export function inferType(term: Term): Type {
  const solver = new Solver();
  return withinStack("The program's type", () => solver.finish(infer(term, [], solver)));
}

/** Throws unless the term is a program: closed, and of type `T`. */
export function checkProgram(term: Term): void {
  const type = inferType(term);
  const solver = new Solver();
  if (solver.unify(solver.instantiate(type), programType)) return;
  throw new Error(
    `Type error: a program has type T, but ${quote(term)} has type ${shorten(printType(type))}; give each step its arguments, and end with identity.`,
  );
}
