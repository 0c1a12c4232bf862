/** Arrays that a caller holds: typed ones with a shape, or plain ones inside each other. */
import { fault, naming } from '../../io/files.js';
import { checkBytes, type NamedArray, placeIn, shapeText, sizeOf } from './array.js';

type Value = number | bigint | boolean | string;
type Nested = ArrayLike<Value | Nested>;

/** In `data` the last axis runs fastest, as in NumPy. */
export type ArrayInput =
  Nested | { readonly data: ArrayLike<Value>; readonly shape: readonly number[] };

const isList = (value: unknown): value is Nested =>
  Array.isArray(value) || ArrayBuffer.isView(value);

const firstOf = (value: unknown): unknown => (isList(value) ? firstOf(value[0]) : value);
const shapeOf = (value: unknown): number[] =>
  isList(value) ? [value.length, ...shapeOf(value[0])] : [];

function flattened(
  list: Nested,
  shape: readonly number[],
  isText: boolean,
): Float64Array | string[] {
  const values = isText ? new Array<string>(sizeOf(shape)) : new Float64Array(sizeOf(shape));
  let at = 0;
  function visit(part: unknown, axis: number): void {
    if (axis === shape.length) {
      const isNumber =
        typeof part === 'number' || typeof part === 'boolean' || typeof part === 'bigint';
      if (!isNumber && !(isText && typeof part === 'string')) {
        const found = isList(part)
          ? 'an array'
          : (JSON.stringify(part) ?? 'undefined').slice(0, 40);
        throw fault(
          `has ${found} ${placeIn({ shape }, at)}`,
          `Give ${isText ? 'text' : 'a number'} there.`,
        );
      }
      values[at++] = isText ? String(part) : Number(part);
    } else if (isList(part) && part.length === shape[axis]) {
      for (let step = 0; step < part.length; step++) visit(part[step], axis + 1);
    } else {
      const place = placeIn({ shape: shape.slice(0, axis) }, at / sizeOf(shape.slice(axis)));
      throw fault(
        `has ${isList(part) ? part.length : 'no'} items ${place}, where the first has ${shape[axis]}`,
        'Give every example the same shape.',
      );
    }
  }
  visit(list, 0);
  return values;
}

function described(input: ArrayInput): Omit<NamedArray, 'name' | 'title'> {
  const { data, shape } = isList(input) ? { data: input, shape: shapeOf(input) } : { ...input };
  if (
    !isList(data) ||
    !Array.isArray(shape) ||
    !shape.every((length) => Number.isInteger(length) && length >= 0)
  ) {
    throw fault('is not an array', 'Give nested arrays, or {data, shape} with a typed array.');
  }
  const own = shapeOf(data);
  if (sizeOf(own) !== sizeOf(shape)) {
    throw fault(
      `has ${sizeOf(own)} values, and its shape ${shapeText(shape)} needs ${sizeOf(shape)}`,
      'Correct the shape.',
    );
  }
  const first = typeof firstOf(data);
  if (ArrayBuffer.isView(data) && first === 'number') {
    const type = Object.prototype.toString.call(data).includes('Float') ? 'floats' : 'integers';
    return { shape, type, bytes: data.byteLength, values: () => data as ArrayLike<number> };
  }
  const bytes = 8 * sizeOf(shape);
  checkBytes(bytes);
  const type = first === 'string' ? 'text' : 'floats';
  return { shape, type, bytes, values: () => flattened(data, own, type === 'text') };
}

export const arrayInMemory = (name: string, input: ArrayInput): NamedArray => ({
  ...{ name, title: name },
  ...naming(name, () => described(input)),
});
