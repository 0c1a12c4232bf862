import { countUses, inventions, type Library, type Term } from '../../dsl/index.js';

/** The names that the programs use, directly or through inventions. */
export function namesNeeded(library: Library, programs: readonly Term[]): Set<string> {
  const needed = new Set(countUses(programs).keys());
  // An invention names only older ones, so one pass from the newest is enough.
  for (const { name, term } of inventions(library).toReversed()) {
    if (needed.has(name)) for (const inner of countUses([term.body]).keys()) needed.add(inner);
  }
  return needed;
}

/**
 * Retires each invention that the programs do not need, and brings back each that they do. Those that
 * are at work in `given` stay, as the programs that needed them are elsewhere.
 */
export function retireUnused(library: Library, programs: readonly Term[], given: Library): Library {
  const spared = inventions(given).flatMap(({ term, retired }) => (retired ? [] : term));
  const needed = namesNeeded(library, [...programs, ...spared]);
  return {
    entries: library.entries.map((entry) => ({
      ...entry,
      retired: (entry.term.kind === 'invention' && !needed.has(entry.name)) || undefined,
    })),
  };
}
