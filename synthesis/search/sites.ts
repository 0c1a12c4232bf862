import {
  apply,
  argumentTypes,
  inferTypeAt,
  lambda,
  programType,
  sameType,
  specialize,
  spine,
  type Term,
  type Type,
} from '../../dsl/index.js';
import { isProgramType } from './sampling.js';

/** A subterm with its type, and the way to put another in its place. */
export interface Site {
  readonly term: Term;
  readonly type: Type;
  readonly replace: (term: Term) => Term;
}

/** One type, or two for a head that leaves open how many arguments `if_positions_equal` takes. */
const leafTypes = new WeakMap<Term, Type[]>();

function typeOfHead(
  { head, args }: ReturnType<typeof spine>,
  wanted: Type,
  scope: readonly Type[],
): Type | undefined {
  if (head.kind === 'variable') return scope[head.index];
  if (head.kind === 'lambda') return undefined;
  if (!leafTypes.has(head)) {
    const [four, five] = [inferTypeAt(head, 4), inferTypeAt(head, 5)];
    leafTypes.set(head, sameType(four, five) ? [four] : [four, five]);
  }
  const [four, five] = leafTypes.get(head)!;
  return five && argumentTypes(five, wanted)?.length === args.length ? five : four;
}

/**
 * The program and, in reading order, the arguments and lambda bodies in it whose types follow from
 * their place. Arguments that a polymorphic invention or a bare lambda takes are left whole.
 */
export function sitesOf(program: Term): Site[] {
  const sites: Site[] = [];
  function visit(site: Site, scope: readonly Type[]): void {
    sites.push(site);
    const { term, type, replace } = site;
    if (term.kind === 'lambda' && type.kind === 'arrow') {
      const inside = (body: Term): Term => replace(lambda(body));
      return visit({ term: term.body, type: type.to, replace: inside }, [type.from, ...scope]);
    }
    const { head, args } = spine(term);
    let rest = typeOfHead({ head, args }, type, scope);
    for (let i = 0; i < args.length && rest?.kind === 'arrow'; i++, rest = rest.to) {
      if (!sameType(rest.from, specialize(rest.from))) continue;
      const inside = (argument: Term): Term => replace(apply(head, ...args.with(i, argument)));
      visit({ term: args[i], type: rest.from, replace: inside }, scope);
    }
  }
  visit({ term: program, type: programType, replace: (term) => term }, []);
  return sites;
}

/** The sites of type `T`: the places between steps. */
export const gapsOf = (program: Term): Site[] =>
  sitesOf(program).filter((site) => isProgramType(site.type));

/** The arguments of type `T` that a term's primitive or invention is given. */
export function programArguments(term: Term): Term[] {
  const { head, args } = spine(term);
  let rest = typeOfHead({ head, args }, programType, []);
  return args.filter(() => {
    if (rest?.kind !== 'arrow') return false;
    const { from } = rest;
    rest = rest.to;
    return isProgramType(from);
  });
}

/** A term of type `T` as a row of steps, each of type `T -> T`, and what ends them. */
export function unroll(term: Term): { fns: Term[]; ending: Term } {
  const fns: Term[] = [];
  while (term.kind === 'application' && programArguments(term).at(-1) === term.argument) {
    fns.push(term.fn);
    term = term.argument;
  }
  return { fns, ending: term };
}

export const roll = (fns: readonly Term[], ending: Term): Term =>
  fns.reduceRight((rest, fn) => apply(fn, rest), ending);
