// Hindley-Milner inference, in which inventions are the polymorphic definitions.
import { builtInTypes, typeOfPrimitive } from './definition.js';
import { stepCounter, withinStack } from './limits.js';
import { printTerm } from '../syntax/printer.js';
import { CONDITIONAL, type ConditionalArity, type Term } from './term.js';
import { arrow, printType, programType, type Type } from './type.js';

/** A type whose `open` variables may stand only for `state` or `T`. */
interface Scheme {
  readonly type: Type;
  readonly open: readonly number[];
}

const either: Type = { kind: 'variable', id: 0 };

/** With `state` for its variable it takes four programs, and with `T` five. */
const conditional: Scheme = {
  type: [1, 2, 3, 4].reduce((rest) => arrow(programType, rest), arrow(either, either)),
  open: [0],
};

/** Keyed by body. Without it, inventions built on inventions would take exponential time. */
const inventionSchemes = new WeakMap<Term, Scheme>();

const shorten = (text: string): string => (text.length > 60 ? `${text.slice(0, 57)}...` : text);
const quote = (term: Term): string => shorten(printTerm(term));

/** The substitution that one inference builds up. */
class Solver {
  readonly #solutions: (Type | undefined)[] = [];
  readonly #open: Type[] = [];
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

  use({ type, open }: Scheme): Type {
    const copies: Type[] = [];
    const copy = this.instantiate(type, copies);
    this.#open.push(...open.map((id) => copies[id]));
    return copy;
  }

  generalize(unsolved: Type): Scheme {
    for (const open of this.#open) {
      const { kind } = this.outermost(open);
      if (kind === 'variable' || kind === 'state' || this.unify(open, programType)) continue;
      throw new Error(
        `Type error: the fifth argument of ${CONDITIONAL} is the rest of the program, of type T, but it has type ${this.show(open)}; check the brackets and the number of arguments.`,
      );
    }
    const numbers = new Map<number, number>();
    const type = this.finish(unsolved, numbers);
    const open = this.#open
      .map((each) => this.outermost(each))
      .flatMap((each) => (each.kind === 'variable' ? (numbers.get(each.id) ?? []) : []));
    return { type, open: [...new Set(open)] };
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
      if (term.name === CONDITIONAL && !term.own) return solver.use(conditional);
      const type = typeOfPrimitive(term);
      if (type) return type;
      throw new Error(`"${term.name}" is not one of ${[...builtInTypes.keys()].join(', ')}.`);
    }
    case 'invention':
      if (!inventionSchemes.has(term.body)) inventionSchemes.set(term.body, schemeOf(term.body));
      return solver.use(inventionSchemes.get(term.body)!);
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

function schemeOf(term: Term): Scheme {
  const solver = new Solver();
  return withinStack("The program's type", () => solver.generalize(infer(term, [], solver)));
}

/**
 * The most general type of a closed term; throws if it has none. Where the term does not show how
 * many arguments `if_positions_equal` takes, it takes `arity`. With four, every program has type `T`.
 */
export function inferTypeAt(term: Term, arity: ConditionalArity): Type {
  const { type, open } = schemeOf(term);
  if (open.length === 0) return type;
  const solver = new Solver();
  const chosen: Type[] = [];
  for (const id of open) chosen[id] = arity === 5 ? programType : { kind: 'state' };
  return solver.finish(solver.instantiate(type, chosen));
}

/** The most general type of a closed term; throws if it has none. */
export const inferType = (term: Term): Type => inferTypeAt(term, 4);

/** Throws unless the term is a program: closed, and of type `T`. */
export function checkProgram(term: Term): void {
  const type = inferType(term);
  const solver = new Solver();
  if (solver.unify(solver.instantiate(type), programType)) return;
  throw new Error(
    `Type error: a program has type T, but ${quote(term)} has type ${shorten(printType(type))}; give each step its arguments, and end with identity.`,
  );
}
