// The published graph module: slices of the encoder's output become the features of a graph's nodes
// and edges, and GINE layers (Hu et al., ICLR 2020) mix them.
import { range } from 'd3';
import type { GraphData } from '../../dsl/index.js';
import {
  matrix,
  type Named,
  type NdArrays,
  type Tensors,
  type Weight,
  zeros,
} from '../model/arrays.js';
import { linear, linearWeights, spread, spreadTables } from '../model/layers.js';
import type { Random } from '../model/model.js';
import type { PaperSettings } from '../settings.js';
import tf from '../tf.cjs';
import { sineCosine } from './embedding.js';

/** Nodes and edges are padded to a multiple of this, so that one compiled step serves many graphs. */
const PADDING = 4;

const padded = (count: number): number => Math.max(1, Math.ceil(count / PADDING)) * PADDING;

export function graphWeights(settings: PaperSettings, outputs: number): Named<Weight> {
  const width = settings.graphWidth;
  return Object.assign(
    {},
    ...range(settings.graphLayers).map((i) => linearWeights(`gine${i}`, width, width)),
    linearWeights('readout', width, outputs),
  );
}

/** For each id, the positions in the encoder's output that make up the element's features. */
function slices(ids: readonly number[], width: number): Map<number, number[]> {
  if (ids.length > width) {
    throw new Error(
      `The graph has ${ids.length} nodes and edges, and the paper network has room for ${width}. ` +
        'Use a smaller graph, or raise paper.graphWidth.',
    );
  }
  const [length, remainder] = [Math.floor(width / ids.length), width % ids.length];
  return new Map(
    ids
      .toSorted((a, b) => a - b)
      .map((id, i) => [
        id,
        range(width).map((k) =>
          i === 0 ? k % (length + remainder) : remainder + i * length + (k % length),
        ),
      ]),
  );
}

/** The graph as padded matrices. Rows of `embedding` are the nodes, then the edges. */
export function graphStructure(graph: GraphData, width: number): NdArrays {
  const { nodes, edges } = graph;
  const [nodeRows, edgeRows] = [padded(nodes.length), padded(edges.length)];
  const ids = [
    ...range(nodeRows).map((i) => nodes.at(i) ?? -1),
    ...range(edgeRows).map((i) => edges.at(i)?.id ?? -1),
  ];
  const positions = slices([...nodes, ...edges.map(({ id }) => id)], width);
  const sources = ids.flatMap((id) => positions.get(id) ?? range(width).fill(-1));
  const points = ids.map((id, row) => [id, (edges[row - nodeRows]?.port ?? -1) + 1] as const);
  const incidence = (end: 'source' | 'target'): NdArrays[string] =>
    matrix(edgeRows, nodeRows, (e, v) => e < edges.length && edges[e][end] === nodes[v]);
  return {
    ...spreadTables(width, sources, Math.ceil(width / Math.max(1, Math.floor(width / ids.length)))),
    embedding: sineCosine(points, width),
    edgeSources: incidence('source'),
    edgeTargets: incidence('target'),
    nodeShares: matrix(1, nodeRows, (_, v) => (v < nodes.length ? 1 / nodes.length : 0)),
  };
}

export function dropoutMasks(
  settings: PaperSettings,
  structure: NdArrays,
  batchSize: number,
  random: Random,
): NdArrays {
  const { dropout, graphLayers, graphWidth } = settings;
  return Object.fromEntries(
    range(graphLayers).map((layer) => {
      const mask = zeros([structure.embedding.shape[0], batchSize * graphWidth]);
      for (let i = 0; i < mask.data.length; i++) {
        if (random() >= dropout) mask.data[i] = 1 / (1 - dropout);
      }
      return [`dropout${layer}`, mask];
    }),
  );
}

/** From the encoder's [batch, width] to [batch, outputs]. */
export function applyGraph(
  settings: PaperSettings,
  weights: Tensors,
  inputs: Tensors,
  encoded: tf.Tensor,
): tf.Tensor {
  const { edgeSources, edgeTargets, embedding } = inputs;
  const [batch, width] = encoded.shape as number[];
  const [edgeRows, nodeRows] = edgeSources.shape as number[];
  const sliced = spread(tf.reshape(encoded, [batch, width, 1]), inputs.sources, inputs.copies);
  const elements = tf.add(tf.reshape(sliced, [batch, -1, width]), embedding);
  // A row an element and [batch * width] columns, so that passing messages is one plain product.
  const rows = tf.reshape(tf.transpose(elements, [1, 0, 2]), [-1, batch * width]);
  const [start, edgeFeatures] = tf.split(rows, [nodeRows, edgeRows]);

  let nodes = start;
  for (let layer = 0; layer < settings.graphLayers; layer++) {
    const mask = inputs[`dropout${layer}`];
    const [nodeMask, edgeMask] = mask ? tf.split(mask, [nodeRows, edgeRows]) : [];
    const h = mask ? tf.mul(nodes, nodeMask) : nodes;
    const e = mask ? tf.mul(edgeFeatures, edgeMask) : edgeFeatures;
    const send = (from: tf.Tensor, to: tf.Tensor): tf.Tensor =>
      tf.matMul(to, tf.relu(tf.add(tf.matMul(from, h), e)), true);
    const sum = tf.add(h, tf.add(send(edgeSources, edgeTargets), send(edgeTargets, edgeSources)));
    nodes = tf.reshape(linear(weights, `gine${layer}`, tf.reshape(sum, [-1, width])), h.shape);
  }
  const mean = tf.reshape(tf.matMul(inputs.nodeShares, nodes), [batch, width]);
  return linear(weights, 'readout', mean);
}
