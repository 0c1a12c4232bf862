import type { Library, Term } from '../../dsl/index.js';
import {
  learnInventions,
  nameSteps,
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

export interface Growth {
  readonly library: Library;
  /** What it has grown from. */
  readonly start: Library;
  /** Whether each program is the answer to a task of its own, and so worth keeping in pieces. */
  readonly areAnswers?: boolean;
}

function grow({ learning }: Settings, programs: Term[], { library, areAnswers }: Growth): Lesson {
  const { inventions: iterations, maxArity, whole } = learning;
  const shared = learnInventions(library, programs, { iterations, maxArity, whole });
  if (!areAnswers) return shared;
  const named = nameSteps(shared.library, shared.programs);
  return { ...named, learned: [...shared.learned, ...named.learned] };
}

/** Compresses programs into the library, and refits it to them. */
export function learnFrom(settings: Settings, programs: Term[], growth: Growth): Lesson {
  const { compress, learning, search } = settings;
  const unchanged = { library: growth.library, programs, learned: [] };
  if (programs.length === 0) return unchanged;
  const { library, ...grown } = compress ? grow(settings, programs, growth) : unchanged;
  const kept = learning.retire ? retireUnused(library, grown.programs, growth.start) : library;
  return {
    library:
      learning.weights === 'capped'
        ? reweight(kept, grown.programs, search)
        : reweightByParent(kept, grown.programs, growth.start),
    programs: grown.programs,
    learned: grown.learned,
  };
}
