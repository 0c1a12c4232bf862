import { availableParallelism } from 'node:os';
import type { Piscina } from 'piscina';
import { graphKey, mass, runProgram, type Term } from '../dsl/index.js';
import { prune } from './ports/prune.js';
import { checkWhole, type Space, spaceOf } from './space.js';
import type { Found, Request } from './strategy.js';
import { openThreads } from './threads.js';
import type { SearchResult, Shard } from './worker.js';

export interface SearchRequest extends Request {
  /** Programs for whose graphs lighter ones are welcome. */
  readonly improve?: readonly Found[];
  readonly onProgress?: (found: number) => void;
}

/** Fixed, so that results do not depend on the number of workers. */
const SHARDS = 8;
const MOST_PER_SHARD = 250;

/** The lightest of the candidates for each graph to improve, where it beats the one given. */
function lightest(improve: readonly Found[], met: readonly Term[], space: Space): Found[] {
  const masses = new Map(improve.map(({ key, program }) => [key, mass(program)]));
  const best = new Map<string, Found>();
  for (const program of [...improve.map((given) => prune(given.program, space)), ...met]) {
    const { valid, graph } = runProgram(program, space);
    const key = graphKey(graph, space.identity);
    if (!valid || mass(program) >= (masses.get(key) ?? 0)) continue;
    masses.set(key, mass(program));
    best.set(key, { program, graph, key });
  }
  return [...best.values()];
}

/** Worker threads for fresh search, kept between calls. The owner closes it. */
export class SearchPool {
  readonly #threads: Piscina<Shard, SearchResult>;
  #closing: Promise<void> | undefined;

  constructor(workers = availableParallelism()) {
    this.#threads = openThreads('worker', workers, SHARDS);
  }

  /** A seeded sample of likely programs whose graphs are valid, distinct and not excluded. */
  async search(request: SearchRequest): Promise<SearchResult> {
    if (this.#closing) throw new Error('The search pool is closed. Make a new one.');
    const { count, seed, improve = [], onProgress } = request;
    checkWhole('count', count, 0);
    const space = spaceOf(request);
    const masses = new Map(improve.map(({ key, program }) => [key, mass(program)]));
    const taken = new Set(request.exclude);
    for (const key of masses.keys()) taken.add(key);
    const found: Found[] = [];
    const met: Term[] = [];
    let candidates = 0;

    // Shards can find the same graph, so further rounds make up the loss until one finds nothing.
    for (let round = 0, before = -1; found.length < count && found.length > before; round++) {
      before = found.length;
      const shared = { ...space, masses, exclude: [...taken] };
      const quota = Math.min(Math.ceil((count - before) / SHARDS), MOST_PER_SHARD);
      const results = await Promise.all(
        Array.from({ length: SHARDS }, (_, shard) =>
          this.#threads.run({ ...shared, count: quota, seed: `${seed}/search/${round}/${shard}` }),
        ),
      );
      for (const candidate of results.flatMap((result) => result.found)) {
        if (found.length < count && !taken.has(candidate.key)) found.push(candidate);
        taken.add(candidate.key);
      }
      met.push(...results.flatMap(({ lighter }) => lighter.map(({ program }) => program)));
      candidates += results.reduce((sum, result) => sum + result.candidates, 0);
      onProgress?.(found.length);
    }
    return { found, lighter: lightest(improve, met, space), candidates };
  }

  close(): Promise<void> {
    return (this.#closing ??= this.#threads.destroy());
  }
}

/** One search on a pool of its own. */
export async function search(
  request: SearchRequest & { readonly workers?: number },
): Promise<Found[]> {
  const pool = new SearchPool(request.workers);
  try {
    return (await pool.search(request)).found;
  } finally {
    await pool.close();
  }
}
