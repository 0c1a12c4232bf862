// ResNet with the Dynamic Residual Tree of Zhang et al., "RAVEN" (CVPR 2019), which passes the
// features up the tree that describes the puzzle's layout.
import { range } from 'd3';
import { type Inputs, matrix, type Table, type Tensors } from '../model/arrays.js';
import { constant, linear, linearWeights } from '../model/layers.js';
import tf from '../tf.cjs';
import { rawTable } from '../training/features.js';
import { head, type Network, PANELS } from './network.js';
import { resnet, resnetFeatures, WIDTHS } from './resnet.js';

const EMBEDDING = 300;
const NODES = 6;
const STAGES = ['leaf', 'middle', 'merge', 'root'];

/** The root, the structure, and then each component with its arrangement. */
const TREES = new Map(
  Object.entries({
    center_single: 'Singleton Grid Center_Single',
    distribute_four: 'Singleton Grid Distribute_Four',
    distribute_five: 'Singleton Grid Distribute_Five',
    distribute_nine: 'Singleton Grid Distribute_Nine',
    left_center_single_right_center_single:
      'Left_Right Left Left_Center_Single Right Right_Center_Single',
    up_center_single_down_center_single: 'Up_Down Up Up_Center_Single Down Down_Center_Single',
    in_center_single_out_center_single: 'Out_In Out Out_Center_Single In In_Center_Single',
    in_distribute_four_out_center_single: 'Out_In Out Out_Center_Single In In_Distribute_Four',
  }).map(([layout, nodes]) => [layout, ['Scene', ...nodes.split(' ')]]),
);
const [layoutNames, trees] = [[...TREES.keys()], [...TREES.values()]];
const words = [...new Set(trees.flat())];

/** Each puzzle's pixels, and then a flag for each layout. */
function withLayouts(images: Inputs): Table {
  const [{ layouts }, { shape, data }] = [images, rawTable(images)];
  const [count, height, width] = shape;
  const stranger = layouts?.find((layout) => !TREES.has(layout));
  if (layouts?.length !== count || stranger !== undefined) {
    throw new Error(
      `ResNet with DRT needs each puzzle's layout, and ${stranger ? `does not know "${stranger}"` : 'these puzzles do not give it'}. ` +
        `Keep the puzzles in RAVEN's folders (${layoutNames.join(', ')}), or choose another model.`,
    );
  }
  return {
    shape: [count, height * width + TREES.size],
    data,
    ends: matrix(count, TREES.size, (row, i) => layouts[row] === layoutNames[i]),
  };
}

function tree(weights: Tensors, features: tf.Tensor, layouts: tf.Tensor): tf.Tensor {
  const [root, structure, ...branches] = range(NODES).map((node) => {
    const named = constant(matrix(TREES.size, words.length, (i, j) => trees[i][node] === words[j]));
    return tf.matMul(layouts, linear(weights, 'names', tf.matMul(named, weights.embeddings)));
  });
  const stage = (name: string, node: tf.Tensor, x: tf.Tensor): tf.Tensor =>
    tf.relu(linear(weights, name, tf.concat([node, x], 1)));
  const [first, second] = [0, 2].map((i) =>
    stage('middle', branches[i], stage('leaf', branches[i + 1], features)),
  );
  const forked = constant(matrix(TREES.size, 1, (i) => trees[i].length === NODES));
  const both = tf.add(first, tf.mul(second, tf.matMul(layouts, forked)));
  return stage('root', root, stage('merge', structure, both));
}

export function resnetWithTree(side: number, widths = WIDTHS): Network {
  const [plain, width] = [resnet(side, widths), widths.at(-1)!];
  return {
    ...plain,
    weights: Object.assign(
      { ...plain.weights },
      { embeddings: { shape: [words.length, EMBEDDING], centre: 0, radius: 1, normal: true } },
      linearWeights('names', EMBEDDING, EMBEDDING),
      ...STAGES.map((name) => linearWeights(name, EMBEDDING + width, width)),
    ),
    source: withLayouts,
    forward(pass) {
      const [images, layouts] = tf.split(pass.inputs.features, [PANELS * side ** 2, TREES.size], 1);
      const features = resnetFeatures(pass, images, side, widths);
      return head(pass, tf.add(features, tree(pass.weights, features, layouts)));
    },
  };
}
