// Refuses, before any image is loaded, settings that need more memory than there is.
import { totalmem } from 'node:os';
import { greatest, max, sort } from 'd3';
import {
  encoderNames,
  footprintOf,
  TILE_BYTES,
  tilesOf,
  WASM_BYTES,
  weightsFootprint,
  type Engine,
  type EngineName,
  type Footprint,
  type Problem,
} from '../../networks/index.js';
import { outlineData } from '../../raven/index.js';
import { presetSettings } from '../settings/presets.js';
import { dataRequest } from '../settings/request.js';
import type { Settings } from '../settings/schema.js';
import { combineOverrides } from '../settings/settings.js';
import { controlStructure, modelOf, structureOf, type Design } from './structure.js';

/** The process with its libraries loaded, and each further thread that trains. */
const [PROCESS_BYTES, THREAD_BYTES] = [200e6, 100e6];

/** How many objects a region has is known only once the images are read. */
const USUAL_OBJECTS = 3;

export interface MemoryOptions {
  /** The one model to train. Without it, that is the largest that a run must train. */
  readonly design?: Design;
  /** The threads that train. 0 leaves the training to other machines, and none is this thread. */
  readonly workers?: number;
  /** Whether fewer workers may be used, if there is no room for all. */
  readonly mayLower?: boolean;
  readonly onNotice?: (line: string) => void;
  /** By default, the memory of the machine or of its container. */
  readonly limit?: number;
}

interface Need extends Footprint {
  /** The bytes of the images, which all threads share. */
  readonly data: number;
}

/**
 * Bytes that training surely takes. Tracing builds a model's constant tables, which for the largest
 * images would itself take too long, so this is asked first.
 */
function leastBytes({ network, paper, grounded, training, data }: Settings, problem: Problem): number {
  const pixels = problem.width * problem.height;
  if (network === 'paper') {
    const tokens = pixels / paper.patch ** 2;
    const attention = paper.transformerBlocks * paper.heads * tokens ** 2;
    const batch = Math.min(training.batchSize, data.train) / 2;
    return 4 * batch * (2 * attention + 10 * tokens * paper.channels);
  }
  if (network !== 'grounded' || grounded.encoder !== 'profile') return 0;
  const { rows, columns } = tilesOf(grounded.grid, problem);
  return (4 * pixels * grounded.bins * (2 * grounded.cells - 1) ** 2) / (rows * columns);
}

/** With `isRough`, a lower bound that takes no time. */
export function needOf(engine: EngineName, settings: Settings, design?: Design, isRough = false): Need {
  const { network, data, relational, training } = settings;
  const isRelational = network === 'relational';
  const { width, height, kind, outputs } = outlineData(
    dataRequest(settings),
    isRelational ? 'own' : 'grey',
  );
  const problem = { width, height, kind, outputs: outputs.length, objects: USUAL_OBJECTS };
  const { rows, columns } = tilesOf(relational.grid, problem);
  const input = isRelational ? { height: rows * columns, width: TILE_BYTES } : { height, width };
  const train = Math.max(data.train, ...settings.efficiency);
  const images = train + data.validation + data.test;
  const workload = { input, batchSize: training.batchSize, train, images };
  const encoders = relational.encoder === 'auto' ? encoderNames : [relational.encoder];
  const footprints = (isRelational ? encoders : [undefined]).map((encoder) => {
    const structure = design
      ? structureOf(settings, { ...design, encoder })
      : controlStructure(settings, 'all', encoder);
    const model = modelOf(settings, problem, structure);
    if (!isRough) return footprintOf(engine, model, workload);
    const [{ bytes, wasm }, least] = [weightsFootprint(engine, model), leastBytes(settings, problem)];
    return { bytes: bytes + least, wasm: wasm + (engine === 'wasm' ? least : 0) };
  });
  return {
    ...greatest(footprints, ({ bytes }) => bytes)!,
    data: images * (input.height * input.width + outputs.length),
  };
}

const gigabytes = (bytes: number): string =>
  `${Number((bytes / 2 ** 30).toPrecision(bytes < 2 ** 30 ? 2 : 3)).toLocaleString('en')} GB`;

/** Advice on the settings that, at their usual values, would most lower the `load`. */
function adviceOn(settings: Settings, load: (settings: Settings) => number): string {
  const { preset, network, grounded, data } = settings;
  const usual = presetSettings({ preset, network, data, grounded: { encoder: grounded.encoder } });
  const whole = load(settings);
  const section = (name: 'data' | 'training' | typeof network, keys = Object.keys(usual[name])): Change[] =>
    keys.map((key) => {
      const [given, value] = [settings, usual].map((one) => Reflect.get(one[name], key) as unknown);
      return { name: `${name}.${key}`, given, value, overrides: { [name]: { [key]: value } } };
    });
  const changes = [
    ...section(network),
    ...section('training', ['batchSize']),
    ...section('data', ['size', 'train', 'validation', 'test']),
    { name: 'efficiency', given: settings.efficiency, value: [], overrides: { efficiency: [] } },
  ].filter(({ given, value }) => JSON.stringify(given) !== JSON.stringify(value));
  const savings = changes.map(({ name, given, overrides }) => {
    const phrase = `${name === 'paper.patch' ? 'raise' : 'lower'} ${name} from ${spelt(given)}`;
    try {
      return { phrase, saving: 1 - load(combineOverrides(settings, overrides) as Settings) / whole };
    } catch {
      // The usual value does not go with the other settings.
      return { phrase, saving: 0 };
    }
  });
  const best = max(savings, ({ saving }) => saving) ?? 0;
  const phrases = sort(savings, ({ saving }) => -saving)
    .filter(({ saving }) => saving > Math.max(0.1, best / 2))
    .map(({ phrase }) => phrase);
  return phrases.slice(0, 3).join(', or ') || 'lower data.size, training.batchSize or data.train';
}

interface Change {
  readonly name: string;
  readonly given: unknown;
  readonly value: unknown;
  readonly overrides: object;
}

const spelt = (value: unknown): string =>
  typeof value === 'object' && value !== null && 'rows' in value
    ? Object.values(value).join('x')
    : String(value);

/** Throws if the training cannot fit, and otherwise gives the number of workers to use. */
export function checkMemory(
  { name: engine, hasGpu }: Pick<Engine, 'name' | 'hasGpu'>,
  settings: Settings,
  options: MemoryOptions = {},
): number {
  const { design, workers, limit = Math.min(totalmem(), process.constrainedMemory() || Infinity) } = options;
  // A GPU's own memory is not known, and nor is that of the machines on a queue.
  const threads = hasGpu || workers === 0 ? 0 : 1;
  const total = ({ data, bytes }: Need, count = threads): number =>
    PROCESS_BYTES + data + count * (bytes + (workers === undefined ? 0 : THREAD_BYTES));
  const load = (need: Need): number => Math.max(total(need) / limit, need.wasm / WASM_BYTES);

  const rough = needOf(engine, settings, design, true);
  const isRough = load(rough) > 1 || threads === 0;
  const need = isRough ? rough : needOf(engine, settings, design);
  if (load(need) > 1) {
    const about = isRough ? 'at least' : 'about';
    const fault =
      total(need) > limit
        ? `${about} ${gigabytes(total(need))} of memory, and there is ${gigabytes(limit)}`
        : `${about} ${gigabytes(need.wasm)} of memory in the ${engine} engine, which holds ${gigabytes(WASM_BYTES)}`;
    const advice = adviceOn(settings, (other) => load(needOf(engine, other, design, isRough)));
    throw new Error(`Training needs ${fault}. To make it fit, ${advice}.`);
  }

  // TensorFlow trains one model at a time, however many workers there are.
  if (!workers || engine === 'tensorflow' || total(need, workers) <= limit) return workers ?? 1;
  const most = Math.floor((limit - total(need, 0)) / (total(need, 1) - total(need, 0)));
  const fault = `${workers} workers need about ${gigabytes(total(need, workers))} of memory, and there is ${gigabytes(limit)}`;
  if (!options.mayLower) throw new Error(`${fault}. Give --workers ${most}, which changes no result.`);
  options.onNotice?.(`${fault}, so the run uses ${most}.`);
  return most;
}
