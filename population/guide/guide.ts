// Trains and stores the network that guides synthesis. `synthesis` and `networks` meet only here.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { range } from 'd3';
import { baseLibrary, writeWhole, type Library } from '../../dsl/index.js';
import {
  evaluate,
  fit,
  guideModel,
  rankSteps,
  selectEngine,
  situationImages,
} from '../../networks/index.js';
import { demonstrate, sampleGraphs, type Guide } from '../../synthesis/index.js';
import type { EvolveOptions } from '../loop/evolve.js';
import { encodeSafetensors, readWeights } from '../store/safetensors.js';

const FORMAT = { format: 'gssnn-guide', version: 1 };

export const GUIDE_PROGRAMS = 2000;

/** One program in this many is kept out of training, to measure the guide on. */
const HELD_OUT = 10;

const training = {
  epochs: 20,
  batchSize: 64,
  learningRate: 0.005,
  weightDecay: 0.01,
  schedule: 'cosine',
} as const;

export interface GuideOptions extends Pick<EvolveOptions, 'workers' | 'onEngine' | 'onProgress'> {
  /** The file to write. */
  readonly out: string;
  readonly library?: Library;
  /** How many programs to sample. */
  readonly count?: number;
  readonly seed?: number;
}

export interface GuideReport {
  readonly programs: number;
  readonly steps: number;
  /** The entries that it ranks. */
  readonly names: readonly string[];
  /** How often its first choice is the step that a held-out program takes. */
  readonly accuracy: number;
  /** The same for always naming the commonest step. */
  readonly commonest: number;
}

export async function trainGuide(options: GuideOptions): Promise<GuideReport> {
  const {
    out,
    library = baseLibrary,
    count = GUIDE_PROGRAMS,
    seed = 0,
    workers,
    onProgress,
  } = options;
  const { engine, report } = await selectEngine('auto');
  options.onEngine?.(report);
  const progress = (stage: string) => (done: number) => onProgress?.(stage, done, count);
  const graphs = await sampleGraphs({
    library,
    count,
    seed,
    workers,
    onProgress: progress('sampling'),
  });
  const shown = await demonstrate(graphs, library, { workers, onProgress: progress('shortening') });
  const programs = shown.filter(({ length }) => length > 0);
  if (programs.length < HELD_OUT) {
    throw new Error(
      `A guide needs ${HELD_OUT} programs, and there are ${programs.length}. Sample more, from a library with push, add and connect.`,
    );
  }

  const steps = programs.flatMap((program, i) =>
    program.map((step) => ({ ...step, isHeld: i % HELD_OUT === 0 })),
  );
  const names = library.entries
    .map(({ name }) => name)
    .filter((name) => steps.some((step) => step.name === name));
  const labels = Uint8Array.from(
    steps.flatMap((step) => names.map((name) => +(step.name === name))),
  );
  const examples = { ...situationImages(steps.map(({ situation }) => situation)), labels };
  const [rows, held] = [false, true].map((isHeld) =>
    range(steps.length).filter((i) => steps[i].isHeld === isHeld),
  );
  const model = guideModel(names.length);
  const { weights } = await fit(engine, model, examples, {
    training,
    seed: `${seed}/guide`,
    rows,
    onStep: (_, done, total) => onProgress?.('training', done, total),
  });
  const metadata = { ...FORMAT, version: `${FORMAT.version}`, names: names.join(' ') };
  await writeWhole(out, encodeSafetensors({ metadata, arrays: weights }), {
    remedy: 'Choose another --out.',
  });

  const { accuracy } = await evaluate(engine, model, weights, examples, held);
  const shareOf = (name: string): number =>
    held.filter((i) => steps[i].name === name).length / held.length;
  return {
    programs: programs.length,
    steps: steps.length,
    names,
    accuracy,
    commonest: Math.max(...names.map(shareOf)),
  };
}

/** What `gssnn guide` writes with its defaults. */
const BASE_GUIDE = join(
  createRequire(import.meta.url).resolve('gssnn/package.json'),
  '../population/guide/base.guide',
);

/** The scoring function of a file that `trainGuide` wrote, or of the one that comes with gssnn. */
export async function readGuide(path = BASE_GUIDE): Promise<Guide> {
  const namesIn = (metadata: Readonly<Record<string, string>>): string[] =>
    metadata.names.split(' ');
  const { metadata, arrays } = readWeights(path, FORMAT, {
    what: 'a guide',
    remedy: 'Give a file that "gssnn guide" wrote.',
    expected: (found) => guideModel(namesIn(found).length).weights,
  });
  const names = namesIn(metadata);
  const model = guideModel(names.length);
  const { engine } = await selectEngine('auto');
  return async (situations) =>
    (await rankSteps(engine, model, arrays, situations)).map((logs) =>
      Object.fromEntries(names.map((name, i) => [name, logs[i]])),
    );
}
