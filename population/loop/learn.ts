import type { Library, Term } from '../../dsl/index.js';
import {
  learnInventions,
  retireUnused,
  reweight,
  reweightByParent,
} from '../../synthesis/index.js';
import type { Settings } from '../settings/schema.js';
import type { Iteration } from '../store/records.js';

export interface Lesson {
  readonly library: Library;
  /** The programs, rewritten with its inventions. */
  readonly programs: Term[];
  readonly learned: Iteration['learned'];
}

/** Compresses programs into the library, and refits it to them. `start` is what it has grown from. */
export function learnFrom(
  { compress, learning, search }: Pick<Settings, 'compress' | 'learning' | 'search'>,
  programs: Term[],
  { library, start }: { library: Library; start: Library },
): Lesson {
  if (programs.length === 0) return { library, programs, learned: [] };
  const { inventions: iterations, maxArity, whole } = learning;
  const options = { iterations, maxArity, whole };
  const grown = compress
    ? learnInventions(library, programs, options)
    : { library, programs, learned: [] };
  const kept = learning.retire ? retireUnused(grown.library, grown.programs, start) : grown.library;
  return {
    library:
      learning.weights === 'capped'
        ? reweight(kept, grown.programs, search)
        : reweightByParent(kept, grown.programs, start),
    programs: grown.programs,
    learned: grown.learned,
  };
}
