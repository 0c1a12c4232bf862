import { range } from 'd3';
import { baseLibrary, compile, sameType, taking, type LibraryEntry } from '../../../dsl/index.js';
import type { Random } from '../../search/random.js';
import { isProgramType } from '../../search/sampling.js';
import type { PortSpace } from '../../ports/space.js';
import { aside, sampleStep, type Step, TURNS } from '../../ports/steps.js';

/** A step that one entry of the library makes. */
export interface Move extends Step {
  readonly name: string;
  /** It takes no rest, so it can only end the program. */
  readonly isLast?: boolean;
}

/** How many sets of other arguments are drawn for an entry that takes more than the rest. */
const DRAWS = 3;

function drawn(entry: LibraryEntry, count: number, space: PortSpace, random: Random): Move[] {
  const { name } = entry;
  const steps = range(count).flatMap(() => sampleStep(entry, space, random) ?? []);
  return steps.map((step) => ({ ...step, name, isTurn: TURNS.includes(name) }));
}

/** The entries that take only the rest of the program. */
export const simpleMoves = (space: PortSpace, random: Random): Move[] =>
  space.library.entries
    .filter(({ type }) => sameType(type, taking(1)))
    .flatMap((entry) => drawn(entry, 1, space, random));

/** An entry of type `T`, at the end of the program or as the body of `func`. */
function endings({ name, term, logProbability }: LibraryEntry, space: PortSpace): Move[] {
  const run = compile(term, space.maxPorts);
  const last = { before: () => term, run, cost: -logProbability, size: 0, isTurn: false };
  const branch = aside([last], space);
  return [{ ...last, name, isLast: true }, ...(branch ? [{ ...branch, name }] : [])];
}

/** Those, and the uses of every other invention and user's primitive. */
export function allMoves(space: PortSpace, random: Random): Move[] {
  const others = space.library.entries.filter(
    ({ name, type }) =>
      !sameType(type, taking(1)) && !baseLibrary.entries.some((base) => base.name === name),
  );
  return [
    ...simpleMoves(space, random),
    ...others.flatMap((entry) =>
      isProgramType(entry.type) ? endings(entry, space) : drawn(entry, DRAWS, space, random),
    ),
  ];
}
