// Typed mutation and crossover, after strongly typed genetic programming (Montana, 1995).
import {
  apply,
  lambda,
  normalize,
  primitive,
  sameType,
  spine,
  type Term,
} from '../../dsl/index.js';
import { below, pick, pickWeighted } from '../search/random.js';
import { dropPair, growAt } from './regrow.js';
import { sampleTerm } from '../search/sampling.js';
import { gapsOf, roll, sitesOf, unroll } from '../search/sites.js';
import { isRunnable, type PortAttempt } from './space.js';
import { chain, END, entryNamed, sampleStep, turns } from './steps.js';

/** An edit may fail, and its result is still to be checked. */
export type Edit = (program: Term, attempt: PortAttempt) => Term | undefined;

const LONGEST_INSERTION = 3;
const LONGEST_DELETION = 6;

const insert: Edit = (program, { space, random }) => {
  const gap = pick(gapsOf(program), random)!;
  const steps = Array.from({ length: 1 + below(LONGEST_INSERTION, random) }, () => {
    const entry = pickWeighted(space.library.entries, (entry) => entry.logProbability, random);
    return (entry && sampleStep(entry, space, random)) ?? [];
  });
  return gap.replace(chain(steps.flat(), gap.term));
};

const turn: Edit = (program, { space, random }) => {
  const gap = pick(gapsOf(program), random)!;
  const step = pick(turns(space), random);
  return step && gap.replace(step.before(gap.term));
};

const remove: Edit = (program, { random }) => {
  const gap = pick(gapsOf(program), random)!;
  const { fns, ending } = unroll(gap.term);
  const run = 1 + below(LONGEST_DELETION, random);
  return gap.replace(run > fns.length ? END : roll(fns.slice(run), ending));
};

const replace: Edit = (program, { space, random }) => {
  const site = pick(sitesOf(program), random)!;
  const term = sampleTerm(space.library, site.type, 1 + below(4, random), random);
  return term && site.replace(term);
};

const branch: Edit = (program, attempt) => growAt(pick(gapsOf(program), attempt.random)!, attempt);

const extend: Edit = (program, attempt) => growAt(gapsOf(program).at(-1)!, attempt);

const drop: Edit = (program, attempt) => {
  const { identity } = attempt.space;
  if (identity.kind === 'shape') return remove(program, attempt);
  return dropPair(program, identity.regions, attempt);
};

function mapLeaves(term: Term, change: (leaf: Term) => Term): Term {
  if (term.kind === 'lambda') return lambda(mapLeaves(term.body, change));
  if (term.kind !== 'application') return change(term);
  return apply(mapLeaves(term.fn, change), mapLeaves(term.argument, change));
}

/** Opens one invention so that its steps can be edited. Inventions inside it stay closed. */
const unfold: Edit = (program, { random }) => {
  const sites = sitesOf(program).filter(({ term }) => spine(term).head.kind === 'invention');
  const site = pick(sites, random);
  if (!site) return undefined;
  const { head, args } = spine(site.term);
  const hidden: Term[] = [];
  const opaque = mapLeaves(apply('body' in head ? head.body : head, ...args), (leaf) =>
    'name' in leaf ? primitive(`${hidden.push(leaf) - 1}`) : leaf,
  );
  return site.replace(
    mapLeaves(normalize(opaque), (leaf) => ('name' in leaf ? hidden[Number(leaf.name)] : leaf)),
  );
};

const both =
  (first: Edit, second: Edit): Edit =>
  (program, attempt) => {
    const between = first(program, attempt);
    return between && isRunnable(between) ? second(between, attempt) : undefined;
  };

/** Growing and shrinking are about as likely, so that size follows selection and does not drift. */
const mutations: readonly (readonly [weight: number, edit: Edit])[] = [
  [5, branch],
  [1, extend],
  [5, drop],
  [4, both(drop, branch)],
  [1, insert],
  [1, turn],
  [1, remove],
  [1, replace],
  [0.5, both(unfold, remove)],
  [0.5, both(unfold, branch)],
];

export const pickMutation = ({ random }: PortAttempt): Edit =>
  pickWeighted(mutations, ([weight]) => Math.log(weight), random)![1];

/** Replaces a subterm with one of the donor's, or adds the start of the donor as a branch. */
export const crossWith =
  (donor: Term): Edit =>
  (program, { space, random }) => {
    const func = entryNamed('func', space);
    if (func && random() < 0.5) {
      // Both parts start from node 0, so that both keep their regions.
      const start = pick(gapsOf(donor), random)!.replace(END);
      return random() < 0.5 ? apply(func.term, start, program) : apply(func.term, program, start);
    }
    const site = pick(sitesOf(program), random)!;
    const gifts = sitesOf(donor).filter(({ type }) => sameType(type, site.type));
    const gift = pick(gifts, random);
    return gift && site.replace(gift.term);
  };
