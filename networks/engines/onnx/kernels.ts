// Each TensorFlow.js kernel that the models use, as standard ONNX operators.
import { expand, float, integers, operator, reshape, type Node, type Shape } from './node.js';
import tf from '../../tf.cjs';

/** The attributes of all the kernels below; each reads its own. */
export interface KernelAttributes {
  axis: number | number[] | null;
  reductionIndices?: number | number[];
  begin: number | number[];
  size: number | number[];
  shape: number[];
  perm: number[];
  paddings: [number, number][];
  constantValue: number;
  numOrSizeSplits: number | number[];
  keepDims: boolean;
  transposeA: boolean;
  transposeB: boolean;
  alpha: number;
  dim: number;
  value: number;
  dtype: tf.DataType;
}

/** Kernels with a list of inputs get them under the keys 0, 1 and so on. */
export type Kernel = (inputs: Record<string, Node>, attributes: KernelAttributes) => Node | Node[];

const elementTypes: Partial<Record<tf.DataType, number>> = { float32: 1, int32: 6, bool: 9 };

const map = (type: string, x: Node): Node => operator(type, [x], x.shape);

const broadcast = (a: Node, b: Node): Shape =>
  tf.backend_util.assertAndGetBroadcastShape([...a.shape], [...b.shape]);

const zip = (type: string, a: Node, b: Node): Node => operator(type, [a, b], broadcast(a, b));

const cast = (x: Node, dtype: tf.DataType): Node =>
  operator('Cast', [x], x.shape, { to: elementTypes[dtype] ?? 0 });

const axesOf = (x: Node, axis: KernelAttributes['axis']): number[] =>
  tf.util.parseAxisParam(axis as number[], [...x.shape]);

const isOnes = (x: Node): boolean => x.kind === 'constant' && x.data.every((value) => value === 1);

/** The gradients of reductions multiply by a block of ones only to broadcast. */
function multiply(a: Node, b: Node): Node {
  return isOnes(b) ? expand(a, broadcast(a, b)) : zip('Mul', a, b);
}

/** The runtime's Sign and Cast are not vectorised, so signs are found by scaling and clipping. */
const HUGE = 2 ** 127;

const sign = (x: Node): Node =>
  operator('Clip', [zip('Mul', x, float(HUGE)), float(-1), float(1)], x.shape);

/** 1 where x is positive, and otherwise alpha. */
function step(x: Node, alpha: number): Node {
  if (alpha === 0)
    return operator('HardSigmoid', [x], x.shape, { alpha: { float: HUGE }, beta: { float: 0 } });
  return operator('Where', [zip('Greater', x, float(0)), float(1), float(alpha)], x.shape);
}

function reduction(type: string): Kernel {
  return ({ x }, { axis, reductionIndices, keepDims }) => {
    const axes = axesOf(x, reductionIndices ?? axis);
    const shape = x.shape.flatMap((length, i) => (!axes.includes(i) ? length : keepDims ? 1 : []));
    if (axes.every((i) => x.shape[i] === 1)) return reshape(x, shape);
    return operator(type, [x, integers(axes)], shape, { keepdims: Number(Boolean(keepDims)) });
  };
}

function transpose(x: Node, perm: readonly number[]): Node {
  const shape = perm.map((axis) => x.shape[axis]);
  return operator('Transpose', [x], shape, { perm });
}

function product(a: Node, b: Node, transposeA: boolean, transposeB: boolean): Node {
  const batch = tf.backend_util.assertAndGetBroadcastShape(
    a.shape.slice(0, -2),
    b.shape.slice(0, -2),
  );
  const plane = [a.shape.at(transposeA ? -1 : -2) ?? 1, b.shape.at(transposeB ? -2 : -1) ?? 1];
  if (batch.every((length) => length === 1)) {
    const flat = [a, b].map((x) => reshape(x, x.shape.slice(-2)));
    const flags = { transA: Number(transposeA), transB: Number(transposeB) };
    return reshape(operator('Gemm', flat, plane, flags), [...batch, ...plane]);
  }
  // The runtime folds these transpositions into the product.
  const swap = (x: Node): Node => {
    const last = x.shape.length - 1;
    return transpose(x, [...x.shape.slice(2).keys(), last, last - 1]);
  };
  const factors = [transposeA ? swap(a) : a, transposeB ? swap(b) : b];
  return operator('MatMul', factors, [...batch, ...plane]);
}

function slice(x: Node, begin: readonly number[], size: Shape): Node {
  const end = begin.map((start, axis) => start + size[axis]);
  return operator('Slice', [x, integers(begin), integers(end)], size);
}

const outline = (x: Node): tf.Tensor => ({ shape: x.shape, rank: x.shape.length }) as tf.Tensor;

export const kernels: Readonly<Record<string, Kernel>> = {
  Identity: ({ x }) => x,
  Reshape: ({ x }, { shape }) =>
    reshape(x, tf.util.inferFromImplicitShape(shape, tf.util.sizeFromShape([...x.shape]))),
  Cast: ({ x }, { dtype }) => cast(x, dtype),
  Fill: (_, { shape, value }) => expand(float(value), shape),
  ZerosLike: ({ x }) => expand(float(0), x.shape),

  Abs: ({ x }) => map('Abs', x),
  Erf: ({ x }) => map('Erf', x),
  Exp: ({ x }) => map('Exp', x),
  Floor: ({ x }) => map('Floor', x),
  Log: ({ x }) => map('Log', x),
  Neg: ({ x }) => map('Neg', x),
  Relu: ({ x }) => map('Relu', x),
  Sigmoid: ({ x }) => map('Sigmoid', x),
  Sign: ({ x }) => sign(x),
  Sqrt: ({ x }) => map('Sqrt', x),
  Tanh: ({ x }) => map('Tanh', x),
  Rsqrt: ({ x }) => map('Reciprocal', map('Sqrt', x)),
  Square: ({ x }) => zip('Mul', x, x),
  Step: ({ x }, { alpha }) => step(x, alpha),
  Softmax: ({ logits }, { dim }) => operator('Softmax', [logits], logits.shape, { axis: dim }),

  Add: ({ a, b }) => zip('Add', a, b),
  Sub: ({ a, b }) => zip('Sub', a, b),
  Multiply: ({ a, b }) => multiply(a, b),
  RealDiv: ({ a, b }) => zip('Div', a, b),
  Equal: ({ a, b }) => zip('Equal', a, b),
  BatchMatMul: ({ a, b }, { transposeA, transposeB }) => product(a, b, transposeA, transposeB),

  Sum: reduction('ReduceSum'),
  Mean: reduction('ReduceMean'),
  Max: reduction('ReduceMax'),

  Transpose: ({ x }, { perm }) => transpose(x, perm),
  Slice: ({ x }, { begin, size }) => {
    const [starts, sizes] = tf.slice_util.parseSliceParams(outline(x), begin, size);
    return slice(x, starts, sizes);
  },
  SplitV: ({ x }, { numOrSizeSplits, axis }) => {
    const [along] = axesOf(x, axis);
    const begin = x.shape.map(() => 0);
    return tf.backend_util.prepareSplitSize(outline(x), numOrSizeSplits, along).map((length) => {
      const part = slice(x, begin, x.shape.with(along, length));
      begin[along] += length;
      return part;
    });
  },
  Concat: (inputs, { axis }) => {
    const parts = Object.values(inputs);
    const [along] = axesOf(parts[0], axis);
    const length = parts.reduce((sum, part) => sum + part.shape[along], 0);
    return operator('Concat', parts, parts[0].shape.with(along, length), { axis: along });
  },
  PadV2: ({ x }, { paddings, constantValue }) => {
    const pads = [0, 1].flatMap((side) => paddings.map((padding) => padding[side]));
    const shape = x.shape.map((length, axis) => paddings[axis][0] + length + paddings[axis][1]);
    return operator('Pad', [x, integers(pads), float(constantValue)], shape);
  },
  GatherV2: ({ x, indices }, { axis }) => {
    const [along] = axesOf(x, axis);
    const shape = x.shape.toSpliced(along, 1, ...indices.shape);
    return operator('Gather', [x, indices], shape, { axis: along });
  },
};
