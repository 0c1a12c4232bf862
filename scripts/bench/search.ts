import { baseLibrary, type Identity } from '../../dsl/index.js';
import { search, SearchPool, vary } from '../../synthesis/index.js';
import { type Benchmark, timed } from './benchmark.js';

const request = { library: baseLibrary, seed: 0 };

/** Lends a pool of one worker to a measurement. */
function onOneCore(measure: typeof refill, identity: Identity): Promise<string> {
  const pool = new SearchPool(1);
  return measure(pool, identity).finally(() => pool.close());
}

async function refill(pool: SearchPool, identity: Identity): Promise<string> {
  const { found } = await pool.search({ ...request, identity, count: 25 });
  const next = { ...request, identity, seed: 1, count: 25 };
  const [, fresh] = await timed(() => pool.search({ ...next, improve: found }));
  const [, varied] = await timed(() => vary({ ...next, parents: found.map((f) => f.program) }));
  return `25 new graphs by ${identity.kind}, one core: ${fresh.toFixed(2)} s fresh, ${varied.toFixed(2)} s by variation`;
}

async function rate(pool: SearchPool, identity: Identity): Promise<string> {
  await pool.search({ ...request, identity, count: 200 });
  const before = process.memoryUsage.rss();
  const [{ candidates }, seconds] = await timed(() =>
    pool.search({ ...request, identity, count: 2000 }),
  );
  return (
    `2000 graphs by ${identity.kind}, one core: ${(candidates / seconds / 1e6).toFixed(2)} million ` +
    `candidates a second, in ${(process.memoryUsage.rss() / before).toFixed(2)} times the memory of 200`
  );
}

export const searchBenchmark: Benchmark = async () => {
  const [few, short] = await timed(() => search({ ...request, count: 200, workers: 2 }));
  return [
    `${few.length} shapes, 2 workers: ${short.toFixed(2)} s`,
    await onOneCore(rate, { kind: 'shape' }),
    await onOneCore(rate, { kind: 'binding', regions: 9 }),
    await onOneCore(refill, { kind: 'shape' }),
    await onOneCore(refill, { kind: 'binding', regions: 9 }),
  ];
};
