/** NumPy's .npy arrays, as far as RAVEN needs them: integers and strings, and never a pickle. */
import { range } from 'd3';

const MAGIC = Buffer.from('\x93NUMPY', 'latin1');
const ALIGNMENT = 64;

export interface NpyArray {
  /** Such as `|u1`, `<i8`, `<U13` or `|S13`. */
  readonly dtype: string;
  readonly shape: readonly number[];
  readonly data: Buffer;
}

export function byteArray(shape: readonly number[], values: ArrayLike<number>): NpyArray {
  return { dtype: '|u1', shape, data: Buffer.from(values as Uint8Array) };
}

export function integerScalar(value: number): NpyArray {
  const data = Buffer.alloc(8);
  data.writeBigInt64LE(BigInt(value));
  return { dtype: '<i8', shape: [], data };
}

/** ASCII strings, stored as Python 3 does: in UTF-32, padded to the longest. */
export function stringArray(strings: readonly string[]): NpyArray {
  const width = Math.max(...strings.map(({ length }) => length));
  const padded = strings.map((text) => text.padEnd(width, '\0')).join('');
  const data = Buffer.alloc(4 * padded.length);
  for (let at = 0; at < padded.length; at++) data[4 * at] = padded.charCodeAt(at);
  return { dtype: `<U${width}`, shape: [strings.length], data };
}

/** What comes before the data in an array's file. */
export function npyHeader({ dtype, shape }: NpyArray): Buffer {
  const tuple = shape.length === 1 ? `${shape[0]},` : shape.join(', ');
  const fields = `{'descr': '${dtype}', 'fortran_order': False, 'shape': (${tuple}), }`;
  const start = MAGIC.length + 4;
  const length = Math.ceil((start + fields.length + 1) / ALIGNMENT) * ALIGNMENT - start;
  const header = Buffer.from(`${fields.padEnd(length - 1)}\n`);
  return Buffer.concat([MAGIC, Uint8Array.of(1, 0, length & 0xff, length >> 8), header]);
}

function itemSize(dtype: string): number {
  return Number(dtype.slice(2)) * (dtype[1] === 'U' ? 4 : 1);
}

/** An error's message continues a sentence that starts with the array's name. */
export function decodeNpy(bytes: Buffer): NpyArray {
  if (bytes.length < 12 || !MAGIC.equals(bytes.subarray(0, MAGIC.length))) {
    throw new Error('is not a NumPy array');
  }
  // Version 1 gives the header's length in two bytes, and later versions in four.
  const field = bytes[MAGIC.length] === 1 ? 2 : 4;
  const start = 8 + field + bytes.readUIntLE(8, field);
  const header = bytes.toString('latin1', 8 + field, Math.min(start, 1024));
  const dtype = /'descr': *'([<>|][iub][1248]|[<>|][SU][1-9]\d*)'/.exec(header)?.[1];
  const tuple = /'shape': *\(([^)]*)\)/.exec(header)?.[1];
  if (dtype === undefined || tuple === undefined)
    throw new Error('holds neither integers nor text');
  // Python 2 may write a length as 16L.
  const shape = (tuple.match(/\d+/g) ?? []).map(Number);
  if (shape.length > 1 && /'fortran_order': *True/.test(header)) {
    throw new Error('is in Fortran order');
  }
  const data = bytes.subarray(start);
  if (data.length !== shape.reduce((product, length) => product * length, itemSize(dtype))) {
    throw new Error('does not fill its shape');
  }
  return { dtype, shape, data };
}

function items({ dtype, data }: NpyArray): Buffer[] {
  const size = itemSize(dtype);
  return range(0, data.length, size).map((at) => data.subarray(at, at + size));
}

/** The values of a small array, read as unsigned. */
export function integersOf(array: NpyArray): number[] {
  return items(array).map((item) => {
    const digits = array.dtype[0] === '>' ? [...item] : [...item].reverse();
    return digits.reduce((value, digit) => value * 256 + digit);
  });
}

/** The values of an array of ASCII strings, from Python 2 or 3. */
export function stringsOf(array: NpyArray): string[] {
  return items(array).map((item) => item.toString('latin1').replaceAll('\0', ''));
}
