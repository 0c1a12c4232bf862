import { mean, range } from 'd3';
import { fit } from '../../population/index.js';
import { arraysOf, embedded } from '../experiments/symbol-puzzles.js';
import { type Benchmark, timed } from './benchmark.js';

const [EXAMPLES, WIDTH, TURNS] = [200, 384, 3];

/** The first turn is what a script pays, with nothing compiled yet. */
export const fitBenchmark: Benchmark = async () => {
  const make = embedded('sudoku', WIDTH);
  const test = arraysOf(make, 500, 'test');
  const lines = [`fit on ${EXAMPLES} examples of 16 embeddings of ${WIDTH} values`];
  for (const turn of range(TURNS)) {
    const { x, y } = arraysOf(make, EXAMPLES, `train/${turn}`);
    const [model, seconds] = await timed(() => fit({ x, y, grid: '4x4' }));
    const accuracy = mean(await model.predict(test.x), (label, i) => Number(label === test.y[i]))!;
    lines.push(`turn ${turn + 1}: ${seconds.toFixed(2)} s, test accuracy ${accuracy.toFixed(3)}`);
  }
  return lines;
};
