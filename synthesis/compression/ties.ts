// Which of two abstractions of equal utility is learned. Stored runs depend on this order, so it
// is defined here, apart from the order in which the search happens to meet them.
import type { Term } from '../../dsl/index.js';
import { type Corpus, headKey } from './corpus.js';
import { type Filling, choices, emptyBody, fill } from './partial.js';

/**
 * A body wins if it alone has no parameter that is first used as a function. Otherwise the first
 * filling from the left in which they differ decides: the higher promise, then the later choice.
 */
export function precedes(corpus: Corpus, a: Term, b: Term): boolean {
  if (callsParameter(a) !== callsParameter(b)) return callsParameter(b);
  let partial = emptyBody(corpus, [...corpus.cost.keys()]);
  const pairs = [[a, b]];
  for (let pair = pairs.pop(); pair; pair = pairs.pop()) {
    const offered = choices(corpus, partial, true);
    const [ofA, ofB] = pair.map((term) =>
      offered.findIndex(({ filling }) => begins(corpus, filling, term)),
    );
    if (ofA !== ofB) return (offered[ofA].promise - offered[ofB].promise || ofA - ofB) > 0;
    partial = fill(corpus, offered[ofA], 'left');
    if (offered[ofA].filling.kind !== 'head') continue;
    const [inA, inB] = pair.map(children);
    while (inA.length > 0) pairs.push([inA.pop()!, inB.pop()!]);
  }
  return false;
}

function begins(corpus: Corpus, filling: Filling, term: Term): boolean {
  const first = filling.kind === 'parameter' ? filling : corpus.term[filling.node];
  return headKey(first) === headKey(term);
}

function children(term: Term): Term[] {
  if (term.kind === 'application') return [term.fn, term.argument];
  return term.kind === 'lambda' ? [term.body] : [];
}

function callsParameter(body: Term): boolean {
  let arity = 0;
  function visit(term: Term, isCalled: boolean): boolean {
    if (term.kind === 'application') return visit(term.fn, true) || visit(term.argument, false);
    if (term.kind === 'lambda') return visit(term.body, false);
    if (term.kind !== 'parameter' || term.index < arity) return false;
    arity++;
    return isCalled;
  }
  return visit(body, false);
}
