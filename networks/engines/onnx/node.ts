import type { Named } from '../../model/arrays.js';

/** A value in an ONNX graph under construction. */
export type Node =
  | { readonly kind: 'input'; readonly name: string; readonly shape: Shape }
  | {
      readonly kind: 'constant';
      readonly data: Float32Array | Int32Array | BigInt64Array;
      readonly shape: Shape;
    }
  | {
      readonly kind: 'operator';
      readonly type: string;
      readonly inputs: readonly Node[];
      readonly attributes: Attributes;
      readonly shape: Shape;
    };

export type Shape = readonly number[];

/** Plain numbers are integers. */
export type Attributes = Named<number | readonly number[] | { readonly float: number }>;

export function operator(
  type: string,
  inputs: readonly Node[],
  shape: Shape,
  attributes: Attributes = {},
): Node {
  return { kind: 'operator', type, inputs, attributes, shape };
}

/** The int64 vector in which ONNX takes shapes, axes and offsets. */
export function integers(values: readonly number[]): Node {
  return { kind: 'constant', data: BigInt64Array.from(values, BigInt), shape: [values.length] };
}

export function float(value: number): Node {
  return { kind: 'constant', data: Float32Array.of(value), shape: [] };
}

export function sameShape(a: Shape, b: Shape): boolean {
  return a.length === b.length && a.every((length, axis) => length === b[axis]);
}

/** The same values in the shape that they were computed in. As an output, a reshape is a copy. */
export const unshaped = (x: Node): Node =>
  x.kind === 'operator' && x.type === 'Reshape' ? x.inputs[0] : x;

/** TensorFlow.js reshapes around most ops, so chains of reshapes collapse to one or none. */
export function reshape(x: Node, shape: Shape): Node {
  const source = unshaped(x);
  if (sameShape(source.shape, shape)) return source;
  if (source.kind === 'constant') return { ...source, shape };
  return operator('Reshape', [source, integers(shape)], shape);
}

export function expand(x: Node, shape: Shape): Node {
  return sameShape(x.shape, shape) ? x : operator('Expand', [x, integers(shape)], shape);
}

/** Every node that `roots` depend on, each after its inputs. */
export function dependencies(roots: readonly Node[]): Node[] {
  const ordered = new Set<Node>();
  const visit = (node: Node): void => {
    if (ordered.has(node)) return;
    if (node.kind === 'operator') node.inputs.forEach(visit);
    ordered.add(node);
  };
  roots.forEach(visit);
  return [...ordered];
}
