import { baseLibrary, type Identity } from '../../dsl/index.js';
import { search, SearchPool, vary } from '../../synthesis/index.js';
import { type Benchmark, timed } from './benchmark.js';

const request = { library: baseLibrary, seed: 0 };

async function refill(identity: Identity): Promise<string> {
  const pool = new SearchPool(1);
  try {
    const { found } = await pool.search({ ...request, identity, count: 25 });
    const next = { ...request, identity, seed: 1, count: 25 };
    const [, fresh] = await timed(() => pool.search({ ...next, improve: found }));
    const [, varied] = await timed(() => vary({ ...next, parents: found.map((f) => f.program) }));
    return `25 new graphs by ${identity.kind}, one core: ${fresh.toFixed(2)} s fresh, ${varied.toFixed(2)} s by variation`;
  } finally {
    await pool.close();
  }
}

async function rate(identity: Identity): Promise<string> {
  const pool = new SearchPool(1);
  try {
    await pool.search({ ...request, identity, count: 200 });
    const before = process.memoryUsage.rss();
    const [{ candidates }, seconds] = await timed(() =>
      pool.search({ ...request, identity, count: 2000 }),
    );
    return (
      `2000 graphs by ${identity.kind}, one core: ${(candidates / seconds / 1e6).toFixed(2)} million ` +
      `candidates a second, in ${(process.memoryUsage.rss() / before).toFixed(2)} times the memory of 200`
    );
  } finally {
    await pool.close();
  }
}

export const searchBenchmark: Benchmark = async () => {
  const [few, short] = await timed(() => search({ ...request, count: 200, workers: 2 }));
  return [
    `${few.length} shapes, 2 workers: ${short.toFixed(2)} s`,
    await rate({ kind: 'shape' }),
    await rate({ kind: 'binding', regions: 9 }),
    await refill({ kind: 'shape' }),
    await refill({ kind: 'binding', regions: 9 }),
  ];
};
