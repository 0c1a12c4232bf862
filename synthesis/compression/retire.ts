import { countCalls, inventions, type Library, type Term } from '../../dsl/index.js';

/**
 * Retires each invention that the programs do not need, and brings back each that they do. Those that
 * are at work in `given` stay, as the programs that needed them are elsewhere.
 */
export function retireUnused(library: Library, programs: readonly Term[], given: Library): Library {
  const spared = inventions(given).flatMap(({ term, retired }) => (retired ? [] : term));
  const needed = countCalls(library, [...programs, ...spared]);
  return {
    entries: library.entries.map((entry) => ({
      ...entry,
      retired: (entry.term.kind === 'invention' && !needed.has(entry.name)) || undefined,
    })),
  };
}
