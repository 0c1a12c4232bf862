/** From the bytes of an array to its values, for NumPy's names of types such as `<f4` and `|S13`. */
import { endianness } from 'node:os';
import { range } from 'd3';
import { fault, lazy } from '../../io/files.js';
import { checkBytes, type NamedArray, sizeOf, stridesOf } from './array.js';

const VIEWS = {
  ...{ b1: Uint8Array, u1: Uint8Array, u2: Uint16Array, u4: Uint32Array, u8: BigUint64Array },
  ...{ i1: Int8Array, i2: Int16Array, i4: Int32Array, i8: BigInt64Array },
  ...{ f2: Uint16Array, f4: Float32Array, f8: Float64Array },
};

export interface Encoded {
  readonly dtype: string;
  readonly shape: readonly number[];
  /** Whether the first axis runs fastest. */
  readonly isFortran?: boolean;
}

export function typeOf(dtype: string): NamedArray['type'] {
  if (/^.[SU][1-9]\d*$/.test(dtype)) return 'text';
  if (!Object.hasOwn(VIEWS, dtype.slice(1))) return 'other';
  return dtype[1] === 'f' ? 'floats' : 'integers';
}

const itemBytes = (dtype: string): number => Number(dtype.slice(2)) * (dtype[1] === 'U' ? 4 : 1);

export const bytesOf = ({ dtype, shape }: Encoded): number =>
  sizeOf(shape) * (itemBytes(dtype) || 0);

/** Refuses a type that cannot be read. A pickle is never run. */
export function checkType(dtype: string): void {
  if (typeOf(dtype) !== 'other') return;
  const isPickled = dtype[1] === 'O';
  throw fault(
    `holds neither plain numbers nor text, but ${isPickled ? 'Python objects' : `the type ${dtype}`}`,
    isPickled
      ? 'Save examples of one shape with np.stack(...), and labels with .astype(int) or .astype(str).'
      : 'Convert it with .astype("float32").',
  );
}

/** The value of each of the 65,536 half-precision floats. */
const halves = lazy(() =>
  Float32Array.from(range(2 ** 16), (bits) => {
    const [sign, exponent, fraction] = [bits >> 15 ? -1 : 1, (bits >> 10) & 31, bits & 1023];
    if (exponent === 31) return fraction === 0 ? sign * Infinity : NaN;
    return sign * (exponent === 0 ? fraction * 2 ** -24 : (1024 + fraction) * 2 ** (exponent - 25));
  }),
);

/** The bytes in this machine's order, and where a view of numbers of this size may start. */
function native(dtype: string, data: Buffer, size: number): Buffer {
  const isForeign = size > 1 && dtype[0] === (endianness() === 'LE' ? '>' : '<');
  if (!isForeign && data.byteOffset % size === 0) return data;
  const copy = Buffer.from(new Uint8Array(data).buffer);
  return isForeign ? copy[`swap${(8 * size) as 16 | 32 | 64}`]() : copy;
}

function numbersIn(dtype: string, data: Buffer): ArrayLike<number> {
  const View = VIEWS[dtype.slice(1) as keyof typeof VIEWS];
  const size = View.BYTES_PER_ELEMENT;
  const { buffer, byteOffset, length } = native(dtype, data, size);
  const view = new View(buffer as ArrayBuffer, byteOffset, length / size);
  const [isHalf, isWide] = [dtype.endsWith('f2'), /[iu]8/.test(dtype)];
  if (!isHalf && !isWide) return view as ArrayLike<number>;
  const numbers = new (isHalf ? Float32Array : Float64Array)(view.length);
  const table = isHalf ? halves() : undefined;
  for (let at = 0; at < view.length; at++) {
    numbers[at] = table ? table[view[at] as number] : Number(view[at]);
  }
  return numbers;
}

function textsIn(dtype: string, data: Buffer): string[] {
  const size = itemBytes(dtype);
  return range(0, data.length, size).map((at) => {
    const item = data.subarray(at, at + size);
    const points = dtype[1] === 'U' && Array.from(numbersIn(`${dtype[0]}u4`, item));
    const text = points
      ? points.map((point) => String.fromCodePoint(point)).join('')
      : item.toString();
    return text.replaceAll('\0', '');
  });
}

function fromFortran<T>(values: ArrayLike<T>, shape: readonly number[]): ArrayLike<T> {
  const ordered = (values as T[]).slice();
  const strides = stridesOf(shape.toReversed()).reverse();
  let to = 0;
  const copy = (axis: number, from: number): void => {
    for (let step = 0; step < shape[axis]; step++, from += strides[axis]) {
      if (axis === shape.length - 1) ordered[to++] = values[from];
      else copy(axis + 1, from);
    }
  };
  copy(0, 0);
  return ordered;
}

export function checkFilled(array: Encoded, bytes: number): void {
  if (bytes !== bytesOf(array)) throw new Error('does not fill its shape');
}

export function decodeValues(array: Encoded, data: Buffer): ReturnType<NamedArray['values']> {
  const { dtype, shape, isFortran } = array;
  checkType(dtype);
  checkFilled(array, data.length);
  const values = typeOf(dtype) === 'text' ? textsIn(dtype, data) : numbersIn(dtype, data);
  if (!isFortran || shape.length < 2) return values;
  return fromFortran<number | string>(values, shape) as typeof values;
}

/** An array whose data is fetched when its values are wanted, if its header shows that it can be read. */
export function encodedArray(
  names: Pick<NamedArray, 'name' | 'title' | 'path'>,
  array: Encoded,
  fetch: () => Buffer,
): NamedArray {
  const values = (): ReturnType<NamedArray['values']> => {
    checkType(array.dtype);
    checkBytes(bytesOf(array));
    return decodeValues(array, fetch());
  };
  return { ...names, shape: array.shape, type: typeOf(array.dtype), bytes: bytesOf(array), values };
}
