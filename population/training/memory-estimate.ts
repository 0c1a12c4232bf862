// How much memory some settings need, worked out without loading an image.
import { greatest } from 'd3';
import {
  benchmarks,
  countWeights,
  type Engine,
  type EngineName,
  type EngineReport,
  evenBatchSize,
  type Footprint,
  footprintOf,
  type Problem,
  selectEngine,
  weightsFootprint,
} from '../../networks/index.js';
import { bytesOfRow } from '../../raven/index.js';
import { emptyTables, problemOf } from '../data/tables.js';
import type { Design } from '../families/family.js';
import { controlsOf, familyOf, modelOf, structureOf } from '../families/index.js';
import type { Setup } from '../settings/request.js';
import type { Settings } from '../settings/schema.js';

/** How many objects a region has is known only once the images are read. */
const USUAL_OBJECTS = 3;

export interface Need extends Footprint {
  /** The bytes of the images, which all threads share. */
  readonly data: number;
  readonly weights: number;
}

/**
 * Bytes that training surely takes. Tracing builds a model's constant tables, which for the largest
 * images would itself take too long, so this is asked first.
 */
function leastBytes(settings: Settings, problem: Problem, { benchmark }: Design = {}): number {
  if (!benchmark) return familyOf(settings).leastBytes?.(settings, problem) ?? 0;
  const batch = evenBatchSize(settings.data.train, settings.training.batchSize);
  return 4 * batch * problem.width * problem.height * benchmarks[benchmark].leastValues;
}

/**
 * For one design or, without one, for the control that compares all regions, which every run trains.
 * With `isRough` it is a lower bound, which takes no time.
 */
export function needOf(engine: EngineName, setup: Setup, design?: Design, isRough = false): Need {
  const { settings } = setup;
  const { data, training } = settings;
  const problem = { ...problemOf(setup), objects: USUAL_OBJECTS };
  const tables = emptyTables(settings, problem);
  const train = Math.max(data.train, ...settings.efficiency);
  const images = train + data.validation + data.test;
  const workload = { tables, batchSize: training.batchSize, train, images };
  const footprints = (familyOf(settings).encoders?.(settings, problem) ?? [undefined]).map(
    (encoder) => {
      const structure = design
        ? structureOf(settings, { ...design, encoder })
        : controlsOf(settings, encoder).allPairs;
      const model = modelOf(settings, problem, structure);
      const weights = countWeights(model);
      if (!isRough) return { ...footprintOf(engine, model, workload), weights };
      const [{ bytes, wasm }, least] = [
        weightsFootprint(engine, model),
        leastBytes(settings, problem, design),
      ];
      return { bytes: bytes + least, wasm: wasm + (engine === 'wasm' ? least : 0), weights };
    },
  );
  return {
    ...greatest(footprints, ({ bytes }) => bytes)!,
    data: images * (bytesOfRow(tables) + problem.outputs),
  };
}

/** The size of the design's network, on which the engine that `auto` takes depends. */
export const weightsOf = (setup: Setup, design?: Design): number =>
  needOf('onnx', setup, design, true).weights;

/** Opens the engine that work began with, or else the one that the settings ask for, and says which. */
export async function engineFor(
  setup: Setup,
  { onEngine }: { onEngine?: (report: EngineReport) => void },
  { began, design }: { began?: EngineName; design?: Design } = {},
): Promise<Engine> {
  const { engine, report } = await selectEngine(began ?? setup.settings.engine, () =>
    weightsOf(setup, design),
  );
  onEngine?.(report);
  return engine;
}
