// The grounded network: the graph says which regions of the picture are compared.
import { matrix, type NdArray, type NdArrays, type Tensors } from '../model/arrays.js';
import { calibrated, centre, measure, type Scope } from '../model/calibration.js';
import { linear, linearWeights } from '../model/layers.js';
import type { Model, Problem } from '../model/model.js';
import type { GroundedSettings } from '../settings.js';
import { convolutionEncoder } from './convolution.js';
import { histogramEncoder } from './histogram.js';
import { separateMessages, sharedMessages } from './messages.js';
import { profileEncoder } from './profile.js';
import { regionShares, tileOf, type Grid } from '../model/regions.js';
import tf from '../tf.cjs';

export type Pairs = readonly (readonly [number, number])[];

const encoders = {
  histogram: histogramEncoder,
  convolution: convolutionEncoder,
  profile: profileEncoder,
};
const messageKinds = { shared: sharedMessages, separate: separateMessages };

/** Contents are damped, so that they do not memorise a small training set first. */
const CONTENTS_GAIN = 0.25;

/**
 * The graph as matrices over the image's tiles. In a `choice` problem the tiles are the panels, and
 * each candidate takes the last region in turn; otherwise the tiles are the regions.
 */
function selectors(pairs: Pairs, regions: number, candidates: number): NdArrays {
  const tiles = regions + candidates - 1;
  const ends = (side: number): NdArray =>
    matrix(pairs.length * candidates, tiles, (row, tile) => {
      return tileOf(pairs[Math.floor(row / candidates)][side], row % candidates, regions) === tile;
    });
  const shares = { regionShares: regionShares(regions, candidates) };
  return pairs.length > 0 ? { ...shares, firstEnds: ends(0), secondEnds: ends(1) } : shares;
}

/** The grid that cuts the image into tiles. */
function tiling({ grid }: GroundedSettings, { kind, height, width, outputs }: Problem): Grid {
  if (kind !== 'choice') return grid;
  const regions = height / width - outputs + 1;
  if (grid.rows * grid.columns === regions) return { rows: height / width, columns: 1 };
  throw new Error(`The choice task has ${regions} regions, one a panel. Leave out --grid.`);
}

/** The grounded network that compares these pairs of regions. With none, it sees contents only. */
export function groundedModel(settings: GroundedSettings, problem: Problem, pairs: Pairs): Model {
  const { grid, channels } = settings;
  const tiles = tiling(settings, problem);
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
  const [candidates, outputs] =
    problem.kind === 'choice' ? [problem.outputs, 1] : [1, problem.outputs];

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
    structure: selectors(pairs, grid.rows * grid.columns, candidates),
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
