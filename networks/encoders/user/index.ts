// The user's encoder: an ONNX model or a module that turns a region into a vector. It runs once, as the
// examples are loaded, and what it gives is then treated as embeddings are.
import { importDefault } from '../../../dsl/index.js';
import { causeOf } from '../../engines/failure.js';
import { joined, type Raster } from '../../model/arrays.js';
import type { Problem } from '../../model/model.js';
import { MOST_DIMENSIONS, vectorParts } from '../embeddings/vectors.js';
import type { Encoder, Region } from '../encoder.js';
import { openModel } from './model.js';

/** The default export of an encoder's module. It gets a region's picture, or its embedding. */
export type OwnEncoder<Given extends Region = Raster> = (
  region: Given,
) => ArrayLike<number> | Promise<ArrayLike<number>>;

type Embed = (regions: readonly Region[]) => Promise<ArrayLike<number>[]>;

/** Stands in for the width before the encoder has run. */
const USUAL_DIMENSIONS = 256;

function openModule(path: string): Embed {
  const encode = importDefault(path) as OwnEncoder<Region>;
  if (typeof encode !== 'function') throw new Error('its default export is not a function');
  return async (regions) => {
    const vectors = [];
    for (const region of regions) {
      const vector = await encode(region);
      if (typeof vector !== 'object' || !vector?.length)
        throw new Error('it returned no array of numbers');
      // The module may fill one array again for the next region.
      vectors.push(Float32Array.from(vector));
    }
    return vectors;
  };
}

/** By path and digest, since a file may be replaced while a process lives. */
const opened = new Map<string, Promise<Embed>>();

async function embed({ user }: Problem, regions: readonly Region[]): Promise<Float32Array> {
  const { path, digest, dimensions } = user!;
  const open = async (): Promise<Embed> =>
    /\.onnx$/i.test(path) ? openModel(path) : openModule(path);
  if (!opened.has(path + digest)) opened.set(path + digest, open());
  try {
    const vectors = await (await opened.get(path + digest)!)(regions);
    const width = dimensions ?? vectors[0].length;
    const other = vectors.find(({ length }) => length !== width);
    if (other) throw new Error(`it gave one region ${width} numbers and another ${other.length}`);
    if (width > MOST_DIMENSIONS)
      throw new Error(`it gives a region ${width} numbers, and the limit is ${MOST_DIMENSIONS}`);
    const row = joined(vectors);
    if (!row.every(Number.isFinite)) throw new Error('it gave a NaN or an infinity');
    return row;
  } catch (cause) {
    throw new Error(
      `The encoder ${path} cannot be used: ${causeOf(cause).replace(/\.$/, '')}. Mend it, or leave out --encoder.`,
      { cause },
    );
  }
}

const widthOf = ({ user, fitted }: Problem): number =>
  user?.dimensions ?? fitted?.['user/centre']?.shape[0] ?? USUAL_DIMENSIONS;

export const user: Encoder = {
  keeper: {
    name: 'user',
    type: 'floats',
    shape: (tiles, problem) => [tiles, widthOf(problem)],
    keep: (tiles, problem) => embed(problem, tiles),
  },
  open: async (problem, region) => ({
    user: { ...problem.user!, dimensions: (await embed(problem, [region])).length },
  }),
  ...vectorParts('user', widthOf),
  exported: () => ({
    name: 'embeddings',
    description:
      'what your encoder gives for each region; "gssnn export RUN --segment IMAGE..." makes them from images',
  }),
};
