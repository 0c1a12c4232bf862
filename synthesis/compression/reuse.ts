import {
  apply,
  inferType,
  inventions,
  lambda,
  normalize,
  printTerm,
  sameType,
  variable,
} from '../../dsl/index.js';
import type { Library, Term } from '../../dsl/index.js';
import { buildCorpus, totalCost } from './corpus.js';
import { lower, mapLeaves, rewrite, type Rule } from './rewrite.js';

/** Equal for two closed terms that differ only by inlining, beta and eta. */
export const meaning = (term: Term): string => printTerm(etaReduce(normalize(term)));

/** Rewrites the programs to call the library's inventions wherever that makes them cheaper. */
export function reuseInventions(library: Library, programs: readonly Term[]): Term[] {
  const rules = inventions(library).flatMap(({ term }) => {
    const forms = [term.body, etaReduce(term.body), etaReduce(normalize(term))];
    const distinct = new Map(forms.map((form) => [printTerm(form), form]));
    return [...distinct.values()].flatMap((form) => ruleFor(term, form) ?? []);
  });
  let current = [...programs];
  // One pass can expose the body of an invention that is written with earlier ones.
  for (let lastCost = Infinity; ;) {
    const corpus = buildCorpus(current);
    if (totalCost(corpus) === lastCost) return current;
    lastCost = totalCost(corpus);
    current = rewrite(corpus, rules).map((rewritten, index) =>
      keepsType(current[index], rewritten) ? rewritten : current[index],
    );
  }
}

/** False when, for example, one argument stands for an invention that was used at two types. */
export function keepsType(program: Term, rewritten: Term): boolean {
  const type = inferType(program);
  try {
    return sameType(type, inferType(rewritten));
  } catch {
    return false;
  }
}

/** Reads the leading lambdas as parameters. An unused one has no argument to be found. */
function ruleFor(callee: Term, form: Term): Rule | undefined {
  let arity = 0;
  for (; form.kind === 'lambda'; form = form.body) arity++;
  const used = new Set<number>();
  const body = mapLeaves(form, (leaf, depth) => {
    if (leaf.kind !== 'variable' || leaf.index < depth) return leaf;
    const index = arity - 1 - (leaf.index - depth);
    used.add(index);
    return { kind: 'parameter', index };
  });
  return used.size === arity ? { callee, body } : undefined;
}

function etaReduce(term: Term): Term {
  if (term.kind === 'application') return apply(etaReduce(term.fn), etaReduce(term.argument));
  if (term.kind !== 'lambda') return term.kind === 'variable' ? variable(term.index) : term;
  const body = etaReduce(term.body);
  if (body.kind !== 'application') return lambda(body);
  const passesOn = body.argument.kind === 'variable' && body.argument.index === 0;
  return passesOn && !mentions(body.fn, 0) ? lower(body.fn, 1) : lambda(body);
}

function mentions(term: Term, index: number): boolean {
  if (term.kind === 'application')
    return mentions(term.fn, index) || mentions(term.argument, index);
  if (term.kind === 'lambda') return mentions(term.body, index + 1);
  return term.kind === 'variable' && term.index === index;
}
