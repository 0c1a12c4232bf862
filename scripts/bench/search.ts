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

export const searchBenchmark: Benchmark = async () => {
  const [few, short] = await timed(() => search({ ...request, count: 200, workers: 2 }));
  const [many, long] = await timed(() => search({ ...request, count: 2000, workers: 2 }));
  const [, alone] = await timed(() => search({ ...request, count: 2000, workers: 1 }));
  return [
    `${few.length} shapes, 2 workers: ${short.toFixed(2)} s`,
    `${many.length} shapes, 2 workers: ${long.toFixed(2)} s, ${(long / short).toFixed(1)} times as long`,
    `2 workers are ${(alone / long).toFixed(2)} times as fast as 1`,
    await refill({ kind: 'shape' }),
    await refill({ kind: 'binding', regions: 9 }),
  ];
};
