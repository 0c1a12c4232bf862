import { availableParallelism } from 'node:os';
import { serialize } from 'node:v8';
import type { Piscina } from 'piscina';
import { graphKey, mass, runProgram, size, type Term } from '../../dsl/index.js';
import { type Search, searchIn, withGraphs } from './searchers.js';
import { addKey, hasKey, shareKeys } from './shared-keys.js';
import { checkWhole } from './space.js';
import type { Found, Keyed, Lineage, Request } from './strategy.js';
import { openThreads } from './threads.js';
import { barredKeys, crossoverRateOf, type VaryRequest } from './vary.js';
import searchShard, { type Job, type Shard, type ShardResult } from './worker.js';

export interface SearchRequest extends Request {
  /** Programs for whose graphs lighter ones are welcome. */
  readonly improve?: readonly Found[];
  readonly onProgress?: (found: number) => void;
}

export interface SearchResult {
  /** New graphs; fewer than were asked for only when the budget is spent. */
  readonly found: Found[];
  /** For keys in `improve`, the lightest program met that has less mass than the one given. */
  readonly lighter: Found[];
  /** How many programs were run on the way, each from the state that its prefix had reached. */
  readonly candidates: number;
}

/** Fixed, so that results do not depend on the number of workers. */
const SHARDS = 8;
const MOST_PER_SHARD = 250;

/** The lightest of the candidates for each graph to improve, where it beats the one given. */
function lightest(
  improve: readonly Found[],
  met: readonly Term[],
  { searcher, space }: Search,
): Found[] {
  const masses = new Map(improve.map(({ key, program }) => [key, mass(program)]));
  const best = new Map<string, Found>();
  const simplified = improve.map(({ program }) => searcher.simplify(program, space));
  for (const program of [...simplified, ...met]) {
    const { valid, graph } = runProgram(program, space);
    const key = graphKey(graph, space.identity);
    if (!valid || mass(program) >= (masses.get(key) ?? 0)) continue;
    masses.set(key, mass(program));
    best.set(key, { program, graph, key });
  }
  return [...best.values()];
}

function shared(job: Job): Uint8Array {
  const bytes = serialize(job);
  const copy = new Uint8Array(new SharedArrayBuffer(bytes.length));
  copy.set(bytes);
  return copy;
}

let jobs = 0;

/** Worker threads for fresh search and variation, kept between calls. The owner closes it. */
export class SearchPool {
  readonly #threads: Piscina<Shard, ShardResult> | undefined;
  #closing: Promise<void> | undefined;

  /** A search that `isBrief` would end before threads had started, so it runs here, with the same results. */
  constructor(workers = availableParallelism(), { isBrief = false } = {}) {
    if (!isBrief) this.#threads = openThreads('synthesis/search/worker.js', workers, SHARDS);
  }

  /** A seeded sample of likely programs whose graphs are valid, distinct and not excluded. */
  async search(request: SearchRequest): Promise<SearchResult> {
    const { count, seed, improve = [], exclude = [], onProgress } = request;
    const search = searchIn(request);
    const masses = new Map(improve.map(({ key, program }) => [key, mass(program)]));
    const { found, lighter, candidates } = await this.#gather(
      { space: search.space, masses },
      { count, seed: `${seed}/search`, exclude: [...exclude, ...masses.keys()], onProgress },
      search,
    );
    return {
      found: withGraphs(found, search),
      lighter: lightest(improve, lighter, search),
      candidates,
    };
  }

  /** As the function `vary`, but in shards, so that a seed gives other children than it does there. */
  async vary(request: VaryRequest): Promise<(Found & Lineage)[]> {
    const { parents, count, seed } = request;
    const breeding = { parents, crossoverRate: crossoverRateOf(request) };
    if (parents.length === 0) return [];
    const search = searchIn(request);
    const { found } = await this.#gather(
      { space: search.space, breeding },
      { count, seed: `${seed}/vary`, exclude: [...barredKeys(request, search.space)] },
    );
    return withGraphs(found as (Keyed & Lineage)[], search);
  }

  async #run(shard: Shard): Promise<ShardResult> {
    return this.#threads?.run(shard) ?? searchShard(shard);
  }

  async #gather(
    work: Job,
    {
      count,
      seed,
      exclude,
      onProgress,
    }: Pick<SearchRequest, 'count' | 'seed' | 'onProgress'> & { exclude: string[] },
    listing?: Search,
  ): Promise<ShardResult> {
    if (this.#closing) throw new Error('The search pool is closed. Make a new one.');
    checkWhole('count', count, 0);
    const job = { id: jobs++, bytes: shared(work) };
    const taken = shareKeys(exclude, count);
    const found: Keyed[] = [];
    const lighter: Term[] = [];
    if (listing) {
      // Here and not in the shards, which would all list the same.
      const { searcher, space } = listing;
      for (const one of searcher.shortest?.(space, count, (key) => !hasKey(taken, key)) ?? []) {
        if (size(one.program) <= space.maxSize && addKey(taken, one.key)) found.push(one);
      }
    }
    let candidates = found.length;

    // Shards can find the same graph, so further rounds make up the loss until one finds nothing.
    for (let round = 0, before = -1; found.length < count && found.length > before; round++) {
      before = found.length;
      const quota = Math.min(Math.ceil((count - before) / SHARDS), MOST_PER_SHARD);
      const results = await Promise.all(
        Array.from({ length: SHARDS }, (_, shard) =>
          this.#run({
            job,
            exclude: taken,
            count: quota,
            seed: `${seed}/${round}/${shard}`,
          }),
        ),
      );
      for (const result of results) {
        for (const candidate of result.found) {
          if (found.length < count && addKey(taken, candidate.key)) found.push(candidate);
        }
        lighter.push(...result.lighter);
        candidates += result.candidates;
      }
      onProgress?.(found.length);
    }
    return { found, lighter, candidates };
  }

  close(): Promise<void> {
    return (this.#closing ??= this.#threads?.destroy() ?? Promise.resolve());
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
