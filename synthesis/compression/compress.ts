import type { Term } from '../../dsl/index.js';
import { buildCorpus, totalCost } from './corpus.js';
import { mapLeaves, rewrite } from './rewrite.js';
import { findAbstraction } from './search.js';

export interface CompressOptions {
  /** The most abstractions to learn (default 3). */
  readonly iterations?: number;
  /** The most parameters of an abstraction (default 2). */
  readonly maxArity?: number;
  /** The most steps of search for one abstraction (default 20 million; 1 million for inventions). */
  readonly maxSteps?: number;
}

export interface Abstraction {
  readonly name: string;
  readonly arity: number;
  /** The cost that it saves over the corpus, less the cost of its body. */
  readonly utility: number;
  /** `#0` is the first argument of a call. Earlier abstractions appear as primitives. */
  readonly body: Term;
}

export interface Compression {
  readonly originalCost: number;
  readonly finalCost: number;
  readonly abstractions: Abstraction[];
  readonly rewritten: Term[];
  /** False if a search ran out of steps, and gave the best abstraction that it had seen. */
  readonly exhaustive: boolean;
}

const COMPRESS_STEPS = 20_000_000;

/** Learns the abstraction of highest utility, rewrites the programs to call it, and repeats. */
export function compress(programs: readonly Term[], options: CompressOptions = {}): Compression {
  const { iterations, maxArity, maxSteps } = withDefaults(options, COMPRESS_STEPS);
  let rewritten = [...programs];
  let corpus = buildCorpus(rewritten);
  const originalCost = totalCost(corpus);
  if (corpus.term.some(isParameter)) throw parameterError(programs);
  const taken = new Set(corpus.term.flatMap((term) => ('name' in term ? [term.name] : [])));
  const abstractions: Abstraction[] = [];
  let exhaustive = true;
  for (let number = 0; abstractions.length < iterations; number++) {
    const name = `fn_${number}`;
    if (taken.has(name)) continue;
    const search = findAbstraction(corpus, { maxArity, maxSteps });
    exhaustive &&= search.exhaustive;
    if (!search.best) break;
    const { arity, utility } = search.best;
    const body = numberFromRight(search.best.body);
    abstractions.push({ name, arity, utility, body });
    rewritten = rewrite(corpus, [{ callee: { kind: 'primitive', name }, body }]);
    corpus = buildCorpus(rewritten);
  }
  return { originalCost, finalCost: totalCost(corpus), abstractions, rewritten, exhaustive };
}

/** Stitch's order. It decides which partial calls later abstractions can share. */
function numberFromRight(body: Term): Term {
  const written: number[] = [];
  mapLeaves(body, (leaf) => {
    if (leaf.kind === 'parameter') written.push(leaf.index);
    return leaf;
  });
  const order = [...new Set(written.reverse())];
  return mapLeaves(body, (leaf) =>
    leaf.kind === 'parameter' ? { ...leaf, index: order.indexOf(leaf.index) } : leaf,
  );
}

const isParameter = (term: Term): boolean => term.kind === 'parameter';

function parameterError(programs: readonly Term[]): Error {
  const index = programs.findIndex((program) => buildCorpus([program]).term.some(isParameter));
  return new Error(
    `Program ${index + 1} holds a parameter such as #0, which only an abstraction may; ` +
      'write a variable ($0) or a symbol instead.',
  );
}

export function withDefaults(options: CompressOptions, steps: number): Required<CompressOptions> {
  const { iterations = 3, maxArity = 2, maxSteps = steps } = options;
  const settled = { iterations, maxArity, maxSteps };
  for (const [name, value] of Object.entries(settled)) {
    if (!Number.isInteger(value) || value < 0) {
      throw new Error(`${name} is ${value}; give a whole number of 0 or more.`);
    }
  }
  return settled;
}
