// The grounded network: the graph says which regions of the picture are compared.
import { matrix, type NdArray, type NdArrays, type Tensors } from '../model/arrays.js';
import { calibrated, centre, measure, type Scope } from '../model/calibration.js';
import { linear, linearWeights } from '../model/layers.js';
import type { Model, Problem } from '../model/model.js';
import type { GroundedSettings } from '../settings.js';
import { type Layout, layoutOf, regionShares } from '../tasks/index.js';
import tf from '../tf.cjs';
import { convolutionEncoder } from './convolution.js';
import { histogramEncoder } from './histogram.js';
import { separateMessages, sharedMessages } from './messages.js';
import { profileEncoder } from './profile.js';

export type Pairs = readonly (readonly [number, number])[];

const encoders = {
  histogram: histogramEncoder,
  convolution: convolutionEncoder,
  profile: profileEncoder,
};
const messageKinds = { shared: sharedMessages, separate: separateMessages };

/** Contents are damped, so that they do not memorise a small training set first. */
const CONTENTS_GAIN = 0.25;

/** The graph as matrices over the image's tiles, with each candidate in its place in turn. */
function selectors(pairs: Pairs, layout: Layout): NdArrays {
  const { arrangements, tiles } = layout;
  const candidates = arrangements.length;
  const ends = (side: number): NdArray =>
    matrix(pairs.length * candidates, tiles, (row, tile) => {
      return arrangements[row % candidates][pairs[Math.floor(row / candidates)][side]] === tile;
    });
  const shares = { regionShares: regionShares(layout) };
  return pairs.length > 0 ? { ...shares, firstEnds: ends(0), secondEnds: ends(1) } : shares;
}

/** The grounded network that compares these pairs of regions. With none, it sees contents only. */
export function groundedModel(settings: GroundedSettings, problem: Problem, pairs: Pairs): Model {
  const { grid, channels } = settings;
  const layout = layoutOf(grid, problem);
  const { tiling: tiles, outputs } = layout;
  const candidates = layout.arrangements.length;
  if (candidates > 1 && layout.tiles * problem.width !== problem.height) {
    const regions = problem.height / problem.width - candidates + 1;
    throw new Error(`The choice task has ${regions} regions, one a panel. Leave out --grid.`);
  }
  const encoder = encoders[settings.encoder]({ ...settings, grid: tiles });
  if (Math.min(problem.height / tiles.rows, problem.width / tiles.columns) < encoder.unit) {
    throw new Error(
      `A ${grid.rows}x${grid.columns} grid leaves regions of ${problem.width}x${problem.height} ` +
        `images under ${encoder.unit} pixels a side. Use a coarser --grid or fewer grounded.cells.`,
    );
  }
  const { views, depth } = encoder;
  const edges = pairs.length;
  const messages = messageKinds[settings.messages]({ ...settings, edges, views, depth });

  function forward(scope: Scope, inputs: Tensors): tf.Tensor {
    const encoded = encoder.encode(scope, inputs.features);
    // Rows are candidates times images from here on.
    const mean = tf.reshape(tf.matMul(inputs.regionShares, encoded), [channels, -1, views * depth]);
    const wholes = tf.transpose(tf.slice(mean, [0, 0, 0], [-1, -1, depth]), [1, 0, 2]);
    const contents = centre(scope, 'contents', tf.reshape(wholes, [-1, channels * depth]));
    let logits = linear(scope.weights, 'contents', tf.mul(contents, CONTENTS_GAIN));
    if (edges > 0) {
      const [u, v] = [inputs.firstEnds, inputs.secondEnds].map((ends) => tf.matMul(ends, encoded));
      logits = tf.add(logits, linear(scope.weights, 'readout', messages.pool(scope, u, v)));
    }
    return candidates > 1 ? tf.transpose(tf.reshape(logits, [candidates, -1])) : logits;
  }

  return {
    key: `grounded${JSON.stringify(settings)}`,
    problem,
    stem: encoder.stem,
    structure: selectors(pairs, layout),
    weights: {
      ...encoder.weights,
      ...linearWeights('contents', channels * depth, outputs),
      ...(edges > 0 && {
        ...messages.weights,
        ...linearWeights('readout', messages.width, outputs, false),
      }),
    },
    calibrate: (weights, inputs) => measure(weights, (scope) => forward(scope, inputs)),
    forward: (weights, inputs) => forward(calibrated(weights), inputs),
  };
}

/** The bytes of the constant table that the `profile` encoder builds. */
export function profileBytes(
  { encoder, grid, bins, cells }: GroundedSettings,
  problem: Problem,
): number {
  if (encoder !== 'profile') return 0;
  const pixels = (problem.width * problem.height) / layoutOf(grid, problem).tiles;
  return 4 * pixels * bins * (2 * cells - 1) ** 2;
}
