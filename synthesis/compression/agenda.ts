// The order of the search. It is depth first, in rounds: a branch that adds a parameter and goes on
// waits for the next round. Such branches are most of the work, and the best body without them both
// prunes them and stands as a good answer if the steps run out.
import { type Choice, binds } from './partial.js';

/** A branch takes about as much memory as this many of its matches. */
const BRANCH_SIZE = 16;

export interface Agenda {
  /** Takes the choices of one hole. */
  readonly add: (choices: Choice[]) => void;
  /** The next to try, or none when the search is over. */
  readonly next: () => Choice | undefined;
}

const byPromise = (a: Choice, b: Choice): number => a.promise - b.promise;

/**
 * The branches that wait hold at most `room` matches. If more should wait, they are forgotten, and
 * the next round finds them again by starting from `roots`.
 */
export function openAgenda(roots: readonly Choice[], maxArity: number, room: number): Agenda {
  let now = roots.toSorted(byPromise);
  let later: Choice[] = [];
  let [round, held, hasForgotten] = [0, 0, false];

  function place(choice: Choice): void {
    const { parent, filling, kept } = choice;
    const arity = parent.parameters.length;
    if (arity < round || parent.holes.length === 1 || !binds(parent, filling)) now.push(choice);
    else if ((held += BRANCH_SIZE + kept.length) <= room) later.push(choice);
    // The bounds soon end a branch that has all its parameters, so it is not worth a fresh start.
    else if (arity + 1 === maxArity) now.push(choice);
    else hasForgotten = true;
  }

  function next(): Choice | undefined {
    if (now.length === 0) {
      now = (hasForgotten ? roots : later).toSorted(byPromise);
      [later, round, held, hasForgotten] = [[], round + 1, 0, false];
    }
    return now.pop();
  }

  return { add: (choices) => choices.sort(byPromise).forEach(place), next };
}
