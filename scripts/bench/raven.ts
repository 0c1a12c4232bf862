import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import {
  encodePng,
  generatePuzzle,
  puzzlePresets,
  renderMatrix,
  writePuzzles,
} from '../../raven/index.js';
import { type Benchmark, timed } from './benchmark.js';

const COUNT = 4000;

/** Puzzles a second on one core, as each further stage of making a folder is included. */
export const ravenBenchmark: Benchmark = async () => {
  const settings = puzzlePresets.paper;
  const { image } = settings;
  const spent = { sampling: 0, rendering: 0, encoding: 0 };
  for (let index = 0; index < COUNT; index++) {
    const [puzzle, sampling] = await timed(() => generatePuzzle(settings, 0, index));
    const [matrices, rendering] = await timed(() => [
      renderMatrix(puzzle, image),
      renderMatrix(puzzle, image, 0),
    ]);
    const [, encoding] = await timed(() =>
      matrices.map((pixels) => encodePng(pixels, image.size, image.size)),
    );
    spent.sampling += sampling;
    spent.rendering += rendering;
    spent.encoding += encoding;
  }
  const folder = await mkdtemp(join(tmpdir(), 'gssnn-bench-'));
  const [, writing] = await timed(() =>
    writePuzzles({ settings, seed: 0, count: COUNT, folder, workers: 1 }),
  ).finally(() => rm(folder, { recursive: true }));

  const rate = (seconds: number): string => `${Math.round(COUNT / seconds)} puzzles/s`;
  return [
    `sampled, with a wrong answer: ${rate(spent.sampling)}`,
    `and both images rendered: ${rate(spent.sampling + spent.rendering)}`,
    `and encoded as PNG: ${rate(spent.sampling + spent.rendering + spent.encoding)}`,
    `and written with annotations by one worker: ${rate(writing)}`,
  ];
};
