// The `embeddings` encoder, for data that has a vector for each region already.
import { joined } from '../../model/arrays.js';
import type { Encoder, Keeper } from '../encoder.js';
import { vectorParts } from './vectors.js';

const keeper: Keeper<Float32Array> = {
  name: 'embeddings',
  type: 'floats',
  shape: (tiles, { dimensions }) => [tiles, dimensions!],
  keep: (tiles) => joined(tiles),
};

export const embeddings: Encoder = {
  reads: 'embeddings',
  isTried: () => true,
  keeper,
  ...vectorParts(keeper.name, ({ dimensions }) => dimensions!),
  exported: () => ({ name: 'embeddings', description: 'the embedding of each region' }),
};
