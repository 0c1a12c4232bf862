import { deserialize } from 'node:v8';
import { mass, size, type Term } from '../../dsl/index.js';
import { searchIn } from './searchers.js';
import { hasKey, type SharedKeys } from './shared-keys.js';
import type { Space, SpaceOptions } from './space.js';
import { collect, type Keyed, type Strategy } from './strategy.js';

/** What all the shards of one call have in common. */
export interface Job {
  readonly space: SpaceOptions;
  /** For fresh search: by key, the mass that a program has to beat to be reported as lighter. */
  readonly masses?: ReadonlyMap<string, number>;
  /** For variation. */
  readonly breeding?: { readonly parents: readonly Term[]; readonly crossoverRate: number };
}

export interface Shard {
  /** The job, serialized into shared memory, and a number that tells it from the pool's others. */
  readonly job: { readonly id: number; readonly bytes: Uint8Array };
  readonly count: number;
  readonly seed: string;
  readonly exclude: SharedKeys;
}

export interface ShardResult {
  readonly found: Keyed[];
  readonly lighter: Term[];
  readonly candidates: number;
}

/** A thread gets several shards of a job in turn, and reads the job once. */
let last: { id: number; job: Job } | undefined;

export default function searchShard({
  job: { id, bytes },
  count,
  seed,
  exclude,
}: Shard): ShardResult {
  if (last?.id !== id) last = { id, job: deserialize(bytes) };
  const { breeding } = last.job;
  const { searcher, space } = searchIn(last.job.space);
  const lighter: Term[] = [];
  const masses = new Map(last.job.masses);
  function meet({ program, key }: Keyed): void {
    const best = masses.get(key);
    if (best === undefined || size(program) > space.maxSize || mass(program) >= best) return;
    masses.set(key, mass(program));
    lighter.push(program);
  }
  const strategy: Strategy<Space> = breeding
    ? searcher.variation(space, breeding.parents, breeding.crossoverRate)
    : searcher.fresh(space, masses.size > 0 ? meet : undefined);
  const excluded = { has: (key: string) => hasKey(exclude, key) };
  const found = collect(strategy, space, { count, seed, patience: searcher.patience, excluded });
  return { found, lighter, candidates: space.tally.candidates };
}
