// Terms for people: parameters by name, and sequences in the order in which they run. This spelling
// is not read back.
import { typeOfPrimitive } from '../terms/definition.js';
import { inferType } from '../terms/inference.js';
import { normalize } from '../terms/normalize.js';
import { apply, isIdentity, leaves, primitive, spine, type Term } from '../terms/term.js';
import {
  isConstantType,
  programType,
  sameType,
  specialize,
  taking,
  type Type,
} from '../terms/type.js';

export interface Reading {
  /** Without the parameter that only stands for the rest of the program. */
  readonly parameters: readonly string[];
  readonly text: string;
}

type Roles = readonly (string | undefined)[];

export interface ReadingOptions {
  /** What to call inventions, by their names. */
  readonly labels?: ReadonlyMap<string, string>;
  /** What each parameter is for, as in `STEP`. The default goes by its type. */
  readonly roles?: Roles;
}

/** What is known of a name: its parameters' types, and which of them runs after all else. */
interface Head {
  readonly parameters: readonly Type[];
  readonly rest?: number;
}

const isProgram = (type: Type): boolean => sameType(type, programType);

const parametersOf = (type: Type): Type[] =>
  type.kind === 'arrow' && !isProgram(type) ? [type.from, ...parametersOf(type.to)] : [];

function headOf(type: Type): Head {
  const parameters = parametersOf(specialize(type));
  const last = parameters.at(-1);
  return { parameters, rest: last && isProgram(last) ? parameters.length - 1 : undefined };
}

function roleOf(type: Type): string {
  if (type.kind === 'nat') return 'N';
  if (isConstantType(type)) return type.kind.toUpperCase();
  return isProgram(type) ? 'BODY' : sameType(type, taking(1)) ? 'STEP' : 'F';
}

/** Keyed by body. Without it, inventions built on inventions would take exponential time. */
const inventionHeads = new WeakMap<Term, Head>();

/** Reads terms in which every name is a plain primitive, so that beta reduction inlines nothing. */
class Reader {
  readonly #heads = new Map<string, Head>();
  readonly #shown = new Map<string, string>();

  constructor(readonly labels?: ReadonlyMap<string, string>) {}

  flatten(term: Term): Term {
    if (term.kind === 'lambda') return { ...term, body: this.flatten(term.body) };
    if (term.kind === 'application') {
      return apply(this.flatten(term.fn), this.flatten(term.argument));
    }
    if (term.kind === 'invention') this.#heads.set(term.name, inventionHead(term.body));
    else if (term.kind !== 'primitive') return term;
    else this.#heads.set(term.name, headOf(typeOfPrimitive(term) ?? programType));
    return primitive(term.name);
  }

  /** The term with a fresh name for each parameter. `rest` is the one that ends it and no more. */
  open(term: Term, types: readonly Type[]): { body: Term; names: string[]; rest?: number } {
    const names = types.map((type) => {
      const name = `?${this.#heads.size}`;
      this.#heads.set(name, headOf(type));
      return name;
    });
    const body = normalize(apply(term, ...names.map(primitive)));
    const end = this.#calls(body).at(-1);
    const rest = end?.kind === 'primitive' ? names.indexOf(end.name) : -1;
    const uses = leaves(body).filter((leaf) => 'name' in leaf && leaf.name === names[rest]);
    return { body, names, rest: uses.length === 1 && isProgram(types[rest]) ? rest : undefined };
  }

  read(term: Term, type: Type, roles: Roles = []): Reading {
    const types = parametersOf(specialize(type));
    const { body, names, rest } = this.open(term, types);
    const wanted = types.map((one, i) => (i === rest ? '' : (roles[i] ?? roleOf(one))));
    const taken = new Set(this.#shown.values());
    const shown = wanted.map((role) => {
      if (!role || (!taken.has(role) && wanted.indexOf(role) === wanted.lastIndexOf(role)))
        return role;
      let number = 1;
      while (taken.has(role + number)) number++;
      taken.add(role + number);
      return role + number;
    });
    names.forEach((name, i) => this.#shown.set(name, shown[i]));
    const text = this.#sequence(body);
    for (const name of names) this.#shown.delete(name);
    return { parameters: shown, text };
  }

  /** The calls of a program, the first to run first. */
  #calls(term: Term): Term[] {
    const calls: Term[] = [];
    for (let next: Term | undefined = term; next && !isIdentity(next);) {
      if (next.kind === 'lambda') return [...calls, ...this.#calls(this.#fromState(next))];
      const { head, args } = spine(next);
      const known: Head | undefined = 'name' in head ? this.#heads.get(head.name) : undefined;
      if (known && args.length > known.parameters.length) {
        // A program applied to a state, which its own argument made.
        return [...calls, ...this.#calls(args.pop()!), ...this.#calls(apply(head, ...args))];
      }
      calls.push(next);
      next = known?.rest === undefined ? undefined : args[known.rest];
    }
    return calls;
  }

  #fromState(program: Term): Term {
    return normalize(apply(program, primitive('identity')));
  }

  #sequence(term: Term): string {
    const steps = this.#calls(term).map((call) => this.#call(call));
    return steps.filter(Boolean).join(' > ') || 'nothing';
  }

  #call(call: Term): string {
    const { head, args } = spine(call);
    if (!('name' in head)) return '?';
    const { parameters, rest } = this.#heads.get(head.name)!;
    const name = this.#shown.get(head.name) ?? this.labels?.get(head.name) ?? head.name;
    const texts = args.flatMap((argument, i) => {
      if (i === rest) return [];
      const { parameters: all, text } = this.read(argument, parameters[i]);
      const own = all.filter(Boolean);
      return own.length > 0 ? `(${own.join(', ')}) => ${text}` : text;
    });
    return texts.length > 0 ? `${name}(${texts.join(', ')})` : name;
  }
}

function inventionHead(body: Term): Head {
  if (!inventionHeads.has(body)) {
    const [reader, { parameters }] = [new Reader(), headOf(inferType(body))];
    const { rest } = reader.open(reader.flatten(body), parameters);
    inventionHeads.set(body, { parameters, rest });
  }
  return inventionHeads.get(body)!;
}

/** A name for each parameter of a well-typed term, and '' for the rest of the program. */
export function parameterNames(term: Term, roles?: Roles): readonly string[] {
  const reader = new Reader();
  return reader.read(reader.flatten(term), inferType(term), roles).parameters;
}

/** As in `orbit(STEP, group(pick > mirror > pick))`, where `>` reads "and then". */
export function readTerm(term: Term, { labels, roles }: ReadingOptions = {}): Reading {
  const reader = new Reader(labels);
  const { parameters, text } = reader.read(reader.flatten(term), inferType(term), roles);
  return { parameters: parameters.filter(Boolean), text };
}
