// `npm run bench` runs every benchmark, and `npm run bench -- NAME...` the ones named.
import type { Benchmark } from './benchmark.js';
import { compressBenchmark, sequencesBenchmark } from './compress.js';
import { fitBenchmark } from './fit.js';
import { killsBenchmark } from './kills.js';
import { likenessBenchmark } from './likeness.js';
import {
  groundedBenchmark,
  modelBenchmark,
  paperBenchmark,
  relationalBenchmark,
} from './networks.js';
import { photographsBenchmark } from './photographs.js';
import { queueLinkBenchmark } from './queue/link.js';
import { queueSeedsBenchmark } from './queue/seeds.js';
import { ravenBenchmark } from './raven.js';
import { scalingBenchmark, workersBenchmark } from './runs.js';
import { screeningBenchmark } from './screening.js';
import { searchBenchmark } from './search.js';
import { segmentBenchmark } from './segment.js';
import { synthesisBenchmark } from './synthesis.js';

const benchmarks: Readonly<Record<string, Benchmark>> = {
  search: searchBenchmark,
  synthesis: synthesisBenchmark,
  compress: compressBenchmark,
  sequences: sequencesBenchmark,
  raven: ravenBenchmark,
  likeness: likenessBenchmark,
  photographs: photographsBenchmark,
  segment: segmentBenchmark,
  grounded: groundedBenchmark,
  relational: relationalBenchmark,
  screening: screeningBenchmark,
  fit: fitBenchmark,
  paper: paperBenchmark,
  cnn: modelBenchmark('cnn', 22, 3),
  lstm: modelBenchmark('lstm', 10),
  resnet: modelBenchmark('resnet', 6),
  'resnet-drt': modelBenchmark('resnet-drt', 6),
  scl: modelBenchmark('scl', 6),
  workers: workersBenchmark,
  scaling: scalingBenchmark,
  kills: killsBenchmark,
  'queue-seeds': queueSeedsBenchmark,
  'queue-link': queueLinkBenchmark,
};

const known = Object.keys(benchmarks);
const names = process.argv.length > 2 ? process.argv.slice(2) : known;
const unknown = names.find((name) => !known.includes(name));
if (unknown !== undefined) {
  console.error(`There is no benchmark "${unknown}". Choose from ${known.join(', ')}.`);
  process.exit(1);
}
for (const name of names) {
  console.log(`${name}`);
  for (const line of await benchmarks[name]()) console.log(`  ${line}`);
}
