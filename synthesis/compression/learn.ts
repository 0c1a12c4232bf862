import {
  addInvention,
  inferType,
  lambda,
  languages,
  libraryLanguage,
  normalize,
  printTerm,
  variable,
} from '../../dsl/index.js';
import type { Library, Term } from '../../dsl/index.js';
import { unroll } from '../search/sites.js';
import { type CompressOptions, withDefaults } from './compress.js';
import { buildCorpus } from './corpus.js';
import { keepsType, meaning, reuseInventions } from './reuse.js';
import { mapLeaves, rewrite } from './rewrite.js';
import { type Candidate, findAbstraction } from './search.js';

export interface Learning {
  readonly library: Library;
  /** The programs, in the same order, rewritten to use the library. */
  readonly programs: Term[];
  readonly learned: { name: string; arity: number; utility: number }[];
  /** False if a search ran out of steps, and gave the best invention that it had seen. */
  readonly exhaustive: boolean;
}

const LEARN_STEPS = 1_000_000;

/**
 * Adds the inventions that best compress well-typed programs, and never a body that is known.
 * With `whole`, only those that mean something by themselves in the library's language.
 */
export function learnInventions(
  library: Library,
  programs: readonly Term[],
  options: CompressOptions & { readonly whole?: boolean } = {},
): Learning {
  const { iterations, maxArity, maxSteps } = withDefaults(options, LEARN_STEPS);
  let current = reuseInventions(library, programs);
  const known = new Map(library.entries.map(({ term }) => [meaning(term), term]));
  const refused = new Set<string>();
  const accepts = (candidate: Candidate): boolean =>
    !refused.has(printTerm(candidate.body)) &&
    isSound(closedBody(candidate), options.whole ? library : undefined);
  const learned: Learning['learned'] = [];
  let exhaustive = true;
  let stepsLeft = maxSteps;
  while (learned.length < iterations) {
    const corpus = buildCorpus(current);
    const search = findAbstraction(corpus, { maxArity, maxSteps: stepsLeft, accepts });
    exhaustive &&= search.exhaustive;
    stepsLeft -= search.steps;
    if (!search.best) break;

    const { arity, utility } = search.best;
    const body = closedBody(search.best);
    // The same body can turn up in another spelling; the programs then call the known one.
    const twin = known.get(meaning(body));
    const extended = twin ? library : addInvention(library, body);
    const { name, term } = extended.entries.at(-1)!;
    const rewritten = rewrite(corpus, [{ callee: twin ?? term, body: search.best.body }]);
    if (!rewritten.every((program, index) => keepsType(current[index], program))) {
      refused.add(printTerm(search.best.body));
      continue;
    }
    current = rewritten;
    if (twin) continue;
    library = extended;
    known.set(meaning(body), term);
    learned.push({ name, arity, utility });
    stepsLeft = maxSteps;
  }
  return { library, programs: current, learned, exhaustive };
}

/**
 * Names each step of the programs' own sequences that is whole and has no name yet. It saves nothing,
 * as only one program has it, but search can then draw what has solved a task in one piece.
 */
export function nameSteps(
  library: Library,
  programs: readonly Term[],
): Omit<Learning, 'exhaustive'> {
  const learned: Learning['learned'] = [];
  for (const step of programs.flatMap((program) => unroll(program).fns)) {
    if (step.kind !== 'application' || !isSound(step, library)) continue;
    library = addInvention(library, step);
    learned.push({ name: library.entries.at(-1)!.name, arity: 0, utility: 0 });
  }
  return { library, programs: reuseInventions(library, programs), learned };
}

/** Binds the parameters from the left, which keeps a continuation as the last argument. */
function closedBody({ body, arity }: Candidate): Term {
  let closed = mapLeaves(body, (leaf, depth) =>
    leaf.kind === 'parameter' ? variable(depth + arity - 1 - leaf.index) : leaf,
  );
  for (let bound = 0; bound < arity; bound++) closed = lambda(closed);
  return closed;
}

/** Whether the body has a type and a normal form within the limits, and is whole in a given library. */
function isSound(term: Term, wholeIn?: Library): boolean {
  try {
    const type = inferType(term);
    normalize(term);
    return !wholeIn || languages[libraryLanguage(wholeIn)].isWhole({ term, type }, wholeIn);
  } catch {
    return false;
  }
}
