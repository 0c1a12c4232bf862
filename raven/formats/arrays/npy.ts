/** NumPy's .npy arrays. */
import { basename } from 'node:path';
import { checkedSize, readPart } from '../../io/files.js';
import type { ArrayFormat } from './array.js';
import { checkFilled, checkType, decodeValues, type Encoded, encodedArray } from './dtypes.js';

const MAGIC = Buffer.from('\x93NUMPY', 'latin1');
const ALIGNMENT = 64;

/** Enough for the header of any array of numbers or text. */
export const HEADER_BYTES = 4096;

export interface NpyArray extends Encoded {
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

/** What the first bytes of an array's file say. An error's message continues the array's name. */
export function decodeHeader(bytes: Buffer): Encoded & { readonly start: number } {
  if (bytes.length < 12 || !MAGIC.equals(bytes.subarray(0, MAGIC.length))) {
    throw new Error('is not a NumPy array');
  }
  // Version 1 gives the header's length in two bytes, and later versions in four.
  const field = bytes[MAGIC.length] === 1 ? 2 : 4;
  const start = 8 + field + bytes.readUIntLE(8, field);
  const header = bytes.toString('latin1', 8 + field, Math.min(start, HEADER_BYTES));
  const dtype = /'descr': *'([<>|=]\w+)/.exec(header)?.[1] ?? 'of records';
  // Python 2 may write a length as 16L.
  const shape = (/'shape': *\(([^)]*)\)/.exec(header)?.[1].match(/\d+/g) ?? []).map(Number);
  return { dtype, shape, isFortran: /'fortran_order': *True/.test(header), start };
}

export function decodeNpy(bytes: Buffer): NpyArray {
  const { start, ...array } = decodeHeader(bytes);
  checkType(array.dtype);
  checkFilled(array, bytes.length - start);
  return { ...array, data: bytes.subarray(start) };
}

/** The values of a small array. */
export const integersOf = (array: NpyArray): number[] =>
  Array.from<number | string, number>(decodeValues(array, array.data), Number);

export const stringsOf = (array: NpyArray): string[] =>
  Array.from<number | string, string>(decodeValues(array, array.data), String);

export const npyFormat: ArrayFormat = {
  name: /\.npy$/i,
  open(path) {
    const size = checkedSize(path, Infinity);
    const header = decodeHeader(readPart(path, 0, Math.min(size, HEADER_BYTES)));
    const fetch = (): Buffer => {
      checkFilled(header, size - header.start);
      return readPart(path, header.start, size - header.start);
    };
    return [encodedArray({ name: basename(path), title: path, path }, header, fetch)];
  },
};
