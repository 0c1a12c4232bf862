// How much memory some settings need, worked out without loading an image.
import { greatest } from 'd3';
import {
  countWeights,
  benchmarks,
  encoderNames,
  evenBatchSize,
  footprintOf,
  TILE_BYTES,
  tilesOf,
  weightsFootprint,
} from '../../networks/index.js';
import type { EngineName, Footprint, Problem } from '../../networks/index.js';
import { outlineData } from '../../raven/index.js';
import { dataRequest } from '../settings/request.js';
import type { Settings } from '../settings/schema.js';
import { controlStructure, modelOf, structureOf, type Design } from './structure.js';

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
function leastBytes(
  { network, paper, grounded, training, data }: Settings,
  problem: Problem,
  { benchmark }: Design = {},
): number {
  const pixels = problem.width * problem.height;
  if (benchmark) {
    return (
      4 * evenBatchSize(data.train, training.batchSize) * pixels * benchmarks[benchmark].leastValues
    );
  }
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

/**
 * For one design or, without one, for the control that compares all regions, which every run trains.
 * With `isRough` it is a lower bound, which takes no time.
 */
export function needOf(
  engine: EngineName,
  settings: Settings,
  design?: Design,
  isRough = false,
): Need {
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
    const weights = countWeights(model);
    if (!isRough) return { ...footprintOf(engine, model, workload), weights };
    const [{ bytes, wasm }, least] = [
      weightsFootprint(engine, model),
      leastBytes(settings, problem, design),
    ];
    return { bytes: bytes + least, wasm: wasm + (engine === 'wasm' ? least : 0), weights };
  });
  return {
    ...greatest(footprints, ({ bytes }) => bytes)!,
    data: images * (input.height * input.width + outputs.length),
  };
}

/** The size of the design's network, on which the engine that `auto` takes depends. */
export const weightsOf = (settings: Settings, design?: Design): number =>
  needOf('onnx', settings, design, true).weights;
