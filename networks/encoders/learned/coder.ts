// The learned encoder's network, from what it sees of a region to the chance of each symbol.
import type { Named, NdArrays, Tensors, Weight } from '../../model/arrays.js';
import { constant, linear, linearWeights } from '../../model/layers.js';
import type { Problem, Stem } from '../../model/model.js';
import tf from '../../tf.cjs';
import { THUMBNAIL_VALUES, thumbnailTable } from '../pixels/thumbnail.js';
import { edgesOf } from './edges.js';

export const COMPONENTS = 48;
const HIDDEN = 64;

export const coderWeights = (from: number, symbols: number): Named<Weight> => ({
  ...linearWeights('direct', from, symbols),
  ...linearWeights('hidden', from, HIDDEN),
  'symbols.weight': { shape: [HIDDEN, symbols], centre: 0, radius: 0 },
});

/** From [tiles, components] to [tiles, symbols]. */
export function codesOf(weights: Tensors, components: tf.Tensor): tf.Tensor {
  const hidden = tf.relu(linear(weights, 'hidden', components));
  const logits = tf.add(linear(weights, 'direct', components), linear(weights, 'symbols', hidden));
  return tf.softmax(logits);
}

/** What the coder sees of these examples before any weight: [batch, tiles, values]. */
export function sightOf({ dimensions }: Problem): Stem {
  if (dimensions !== undefined)
    return { key: 'sight', source: ({ tables }) => tables.embeddings, apply: (x) => tf.mul(x, 1) };
  return {
    key: 'edges',
    source: thumbnailTable,
    apply: (x) =>
      tf.reshape(edgesOf(tf.reshape(x, [-1, THUMBNAIL_VALUES])), [x.shape[0], x.shape[1]!, -1]),
  };
}

/** From that to [batch, tiles, components]. */
export const projected = ({ centre, axes }: NdArrays, seen: tf.Tensor): tf.Tensor =>
  linear({ 'axes.weight': constant(axes) }, 'axes', tf.sub(seen, constant(centre)));

/** From [batch, tiles, symbols] to [batch, tiles, tiles]: the chance that two tiles show one symbol. */
export const likenessOf = (codes: tf.Tensor): tf.Tensor => tf.matMul(codes, codes, false, true);
