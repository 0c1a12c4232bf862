// One workload for gssnn and for its PyTorch twin: the same images, weights and order of batches.
import { execFileSync, spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { range, sum } from 'd3';
import {
  loadData,
  modelOf,
  type Overrides,
  resolveModelSetup,
  resolveSettings,
  setupOf,
} from '../../../population/index.js';
import { inScratch, peakMemory, timed } from '../benchmark.js';
import * as networks from '../../../networks/index.js';

const SEED = 'contest';

/** How many images' logits are compared. */
const COMPARED = 8;

/** Two rows of the grid, as a typical champion joins them. */
const PAIRS = [[0, 1], [0, 2], [1, 2], [2, 3], [3, 4], [4, 5]] as const; // prettier-ignore

/** Each row, as a champion of the raven preset has it. */
const RELATIONS = [[[0, 1, 2], [3, 4, 5], [6, 7, 8]]]; // prettier-ignore
const STRUCTURES = {
  paper: { network: 'paper' },
  grounded: { network: 'grounded', pairs: PAIRS },
  relational: { network: 'relational', encoder: 'objects', relations: RELATIONS },
} as const;

export interface Contest {
  readonly settings: Overrides;
  /** One of RAVEN's models, in place of the settings' network. */
  readonly benchmark?: networks.BenchmarkName;
  /** How many times the model is trained and then scored on both splits. */
  readonly models: number;
}

export interface Entry {
  /** Before training. */
  readonly logits: readonly number[];
  readonly trainedLogits: readonly number[];
  /** Of each batch. */
  readonly losses: readonly number[];
  /** The processor seconds of each batch. Our first includes compiling. */
  readonly steps: readonly number[];
  readonly seconds: number;
  /** The process's peak resident bytes. */
  readonly memory: number;
}

async function setUp(contest: Contest): Promise<{
  settings: ReturnType<typeof resolveSettings>;
  model: networks.Model;
  splits: networks.Labelled[];
  engine: networks.Engine;
  start: networks.NdArrays;
}> {
  const { benchmark } = contest;
  const settings = benchmark
    ? resolveModelSetup(contest.settings, benchmark).settings
    : { ...resolveSettings(contest.settings), efficiency: [] };
  const { problem, train, validation } = await loadData(setupOf(settings));
  const structure = benchmark
    ? ({ network: 'benchmark', model: benchmark } as const)
    : STRUCTURES[settings.network as keyof typeof STRUCTURES];
  const model = modelOf(settings, problem, structure);
  const { engine } = await networks.selectEngine('onnx');
  const start = await networks.startingWeights(engine, model, train, SEED);
  return { settings, model, splits: [train, validation], engine, start };
}

/** Our entry, on this thread. The clock starts once the stems have run, as the twin's does. */
export async function enter(contest: Contest): Promise<Entry> {
  const { settings, model, splits, engine, start } = await setUp(contest);
  const logitsAt = async (weights: networks.NdArrays): Promise<number[]> => [
    ...(await networks.predict(engine, model, weights, splits[0], range(COMPARED))).data,
  ];
  const logits = await logitsAt(start);
  await networks.predict(engine, model, start, splits[1], [0]);
  const [losses, steps]: number[][] = [[], []];
  let since = process.cpuUsage();
  const onStep = (loss: number, step: number): void => {
    const { user, system } = process.cpuUsage(since);
    [losses[step - 1], steps[step - 1], since] = [loss, (user + system) / 1e6, process.cpuUsage()];
  };
  let weights = start;
  const [, seconds] = await timed(async () => {
    for (let i = 0; i < contest.models; i++) {
      const options = { training: settings.training, seed: SEED, onStep };
      ({ weights } = await networks.fit(engine, model, splits[0], options));
      for (const split of splits) await networks.evaluate(engine, model, weights, split);
    }
  });
  return {
    logits,
    trainedLogits: await logitsAt(weights),
    losses,
    steps,
    seconds,
    memory: peakMemory(),
  };
}

/** Our entry in a process of its own, whose collector is kept off the other cores too. */
export function ourEntry(contest: Contest): Entry {
  const script = createRequire(import.meta.url).resolve('#built/scripts/bench/twin/entrant.js');
  const flags = ['--single-threaded', script, JSON.stringify(contest)];
  return JSON.parse(execFileSync(process.execPath, flags, { encoding: 'utf8' })) as Entry;
}

/** A Python that has a module. Debian's packages install theirs for the system's Python only. */
export function findPython(module = 'torch'): string | undefined {
  const probe = `import importlib.util, sys; sys.exit(not importlib.util.find_spec("${module}"))`;
  return ['python3', '/usr/bin/python3'].find(
    (path) => spawnSync(path, ['-c', probe]).status === 0,
  );
}

export async function twinEntry(contest: Contest, python: string): Promise<Entry> {
  const { settings, model, splits, start } = await setUp(contest);
  const { height: side } = model.problem;
  const weights = Object.entries(start);
  const rows = range(settings.data.train);
  const inputs = splits.map((split) => networks.inputOf(model, split));

  const batchSize = networks.evenBatchSize(rows.length, settings.training.batchSize);
  const steps = settings.training.epochs * Math.ceil(rows.length / batchSize);
  const noise = networks.noiseOf(SEED);
  const files = {
    inputs: Buffer.concat(inputs.map(({ data }) => new Uint8Array(data.buffer))),
    labels: Buffer.concat(splits.map(({ labels }) => labels)),
    weights: Buffer.concat(weights.map(([, { data }]) => new Uint8Array(data.slice().buffer))),
    'contest.json': JSON.stringify({
      settings,
      name: contest.benchmark ?? settings.network,
      side,
      models: contest.models,
      compared: COMPARED,
      batchSize,
      masks: range(steps).map(() => [...(model.noise?.(batchSize, noise).dropout?.data ?? [])]),
      input: inputs[0].shape.with(
        0,
        sum(inputs, ({ shape }) => shape[0]),
      ),
      pairs: PAIRS,
      relations: RELATIONS,
      regions: networks.regionBoxes(settings.grounded.grid, side, side),
      shapes: Object.fromEntries(weights.map(([name, { shape }]) => [name, shape])),
      orders: range(settings.training.epochs).map((i) => networks.epochOrder(rows, SEED, i)),
    }),
  };
  const root = createRequire(import.meta.url).resolve('gssnn/package.json');
  const script = join(root, '../scripts/bench/twin/twin.py');
  return inScratch(async (folder) => {
    for (const [name, bytes] of Object.entries(files)) writeFileSync(join(folder, name), bytes);
    const env = { ...process.env, OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1' };
    return JSON.parse(
      execFileSync(python, ['-B', script, folder], { encoding: 'utf8', env }),
    ) as Entry;
  });
}
