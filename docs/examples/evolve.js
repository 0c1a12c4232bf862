import { evolve, plotRun, readRun } from 'gssnn';

const out = process.argv[2] ?? 'runs/example';
const settings = { seed: 1, population: 8, iterations: 20 };
const stop = new AbortController();
try {
  for await (const { index, members } of evolve({ out, settings, signal: stop.signal })) {
    console.log(index, members[0].named, members[0].fitness);
    if (index === 2) stop.abort();
  }
} catch (error) {
  if (error.name !== 'AbortError') throw error;
}
console.log(await plotRun(readRun(out)));
