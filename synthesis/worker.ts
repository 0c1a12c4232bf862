import { type GraphData, graphKey, mass, size, type Term } from '../dsl/index.js';
import { freshSearch } from './ports/fresh.js';
import { isRunnable, type Space } from './space.js';
import { collect, type Found } from './strategy.js';

export interface Shard extends Space {
  readonly count: number;
  readonly seed: string;
  readonly exclude: readonly string[];
  /** By key, the mass that a program has to beat to be reported as lighter. */
  readonly masses: ReadonlyMap<string, number>;
}

export interface SearchResult {
  /** New graphs; fewer than were asked for only when the budget is spent. */
  readonly found: Found[];
  /** For keys in `improve`, the lightest program met that has less mass than the one given. */
  readonly lighter: Found[];
  /** How many programs were run on the way, each from the state that its prefix had reached. */
  readonly candidates: number;
}

export default function searchShard(shard: Shard): SearchResult {
  const lighter: Found[] = [];
  const masses = new Map(shard.masses);
  function meet(program: Term, graph: GraphData): void {
    const key = graphKey(graph, shard.identity);
    const best = masses.get(key);
    if (best === undefined || size(program) > shard.maxSize || !isRunnable(program)) return;
    if (mass(program) >= best) return;
    masses.set(key, mass(program));
    lighter.push({ program, graph, key });
  }
  const found = collect(shard, freshSearch(masses.size > 0 ? meet : undefined));
  return { found, lighter, candidates: shard.tally.candidates };
}
