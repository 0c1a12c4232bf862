import {
  countCalls,
  countUses,
  inventions,
  type Library,
  type LibraryEntry,
  logPrior,
  spine,
  type Term,
  withWeights,
} from '../../dsl/index.js';

/**
 * Refits the weights to the programs, by counts plus one. Log-probabilities are then drawn toward
 * their mean until no two differ by more than `maxDiff`, so that no entry drops out of search. A
 * user's primitive then has its weight multiplied by its prior.
 */
export function reweight(
  library: Library,
  programs: readonly Term[],
  { maxDiff = 0.5 }: { maxDiff?: number } = {},
): Library {
  if (!(maxDiff >= 0)) throw new Error(`maxDiff is ${maxDiff}; give a number of 0 or more.`);
  const uses = countUses(programs);
  const logs = library.entries.map(({ name }) => Math.log((uses.get(name) ?? 0) + 1));
  const spread = Math.max(...logs) - Math.min(...logs);
  const scale = spread > maxDiff ? maxDiff / spread : 1;
  // Scaling about the mean differs from this by a constant, which normalising removes.
  const pulled = logs.map((log, i) => log * scale + logPrior(library.entries[i].term));
  return withWeights(library, pulled);
}

/** The earlier weights count as this many uses: over the whole library, and under each parent. */
const [PRIOR_USES, PRIOR_USES_UNDER] = [22, 4];

/** For each entry and each of its arguments, the names that head that argument. */
function childrenIn(terms: readonly Term[]): Map<string, string[][]> {
  const children = new Map<string, string[][]>();
  const visit = (term: Term): string | undefined => {
    if (term.kind === 'lambda') return visit(term.body);
    const { head, args } = spine(term);
    const heads = args.map(visit);
    if (!('name' in head)) return undefined;
    if (!children.has(head.name)) children.set(head.name, []);
    heads.forEach((name, i) => (children.get(head.name)![i] ??= []).push(...(name ? [name] : [])));
    return head.name;
  };
  terms.forEach(visit);
  return children;
}

/**
 * Refits the weights with no cap, as DreamCoder's bigram grammar does: an entry has a weight of its
 * own, and may be favoured under a parent. The counts are from the programs, and once from the body
 * of each invention that `prior` lacks; an invention also counts its calls through others. They are added to the weights of `prior`, which is the library
 * before any of these programs was seen, so that nothing that it had learned is lost.
 */
export function reweightByParent(
  library: Library,
  programs: readonly Term[],
  prior: Library,
): Library {
  const before = new Map(prior.entries.map((entry) => [entry.name, entry]));
  const learned = inventions(library).filter(({ name, retired }) => !retired && !before.has(name));
  const corpus = [...programs, ...learned.map(({ term }) => term.body)];
  const [uses, children] = [countUses(corpus), childrenIn(corpus)];
  for (const [name, calls] of countCalls(library, programs)) uses.set(name, calls);
  const logs = library.entries.map(({ name }) => {
    const known = before.get(name);
    return Math.log(
      (uses.get(name) ?? 0) + (known ? PRIOR_USES * Math.exp(known.logProbability) : 1),
    );
  });
  const { entries } = withWeights(library, logs);
  const chance = new Map(
    entries.map(({ name, logProbability }) => [name, Math.exp(logProbability)]),
  );

  function favoursOf(parent: string): LibraryEntry['favours'] {
    const [earlier = [], seen = []] = [before.get(parent)?.favours, children.get(parent)];
    const favours = Array.from({ length: Math.max(earlier.length, seen.length) }, (_, i) => {
      const factors = { ...earlier[i] };
      // Search decides by itself where a sequence ends.
      for (const name of seen[i]?.filter((one) => one !== 'identity' && chance.has(one)) ?? []) {
        const factor = Math.exp(Object.hasOwn(factors, name) ? factors[name] : 0);
        factors[name] = Math.log(factor + 1 / (PRIOR_USES_UNDER * chance.get(name)!));
      }
      return factors;
    });
    return favours.some((factors) => Object.keys(factors).length > 0) ? favours : undefined;
  }
  return { entries: entries.map((entry) => ({ ...entry, favours: favoursOf(entry.name) })) };
}
