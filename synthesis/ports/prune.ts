import { isIdentity, isValid, size, type Term } from '../../dsl/index.js';
import { gapsOf, programArguments, roll, unroll } from '../search/sites.js';
import { finalState, pairsAt, type PortSpace } from './space.js';
import { END } from './steps.js';

/** Steps can be dead together and not alone, as `push pop` is. Runs up to this long are tried. */
const LONGEST_RUN = 3;

/** Smaller terms that might do for a term of type `T`, the boldest first. */
function shortenings(term: Term): Term[] {
  if (isIdentity(term)) return [];
  const { fns, ending } = unroll(term);
  const args = programArguments(term);
  const shorter = [END, ...args];
  for (let run = 2; run <= Math.min(LONGEST_RUN, fns.length - 1); run++) {
    shorter.push(roll(fns.slice(run), ending));
  }
  // As in `func f rest`, where nothing needs the state back.
  if (args.length === 2) shorter.push(roll(unroll(args[0]).fns, args[1]));
  return shorter;
}

/** A valid program without the steps that its pairs, and so its key, do not depend on. */
export function prune(program: Term, space: PortSpace): Term {
  const wanted = pairsAt(finalState(program, space), space).join();
  const isEquivalent = (candidate: Term): boolean => {
    const state = finalState(candidate, space);
    return isValid(state) && pairsAt(state, space).join() === wanted;
  };

  for (let before = Infinity; size(program) < before;) {
    before = size(program);
    for (let gaps = gapsOf(program), i = 0; i < gaps.length;) {
      const shorter = shortenings(gaps[i].term).map(gaps[i].replace).find(isEquivalent);
      if (shorter) gaps = gapsOf((program = shorter));
      else i++;
    }
  }
  return program;
}
