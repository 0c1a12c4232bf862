/** The IDX files of MNIST and its kin, gzipped or not. */
import { basename } from 'node:path';
import { constants, gunzipSync } from 'node:zlib';
import { range } from 'd3';
import { checkedSize, readBytes, readPart } from '../../io/files.js';
import { type ArrayFormat, MAX_GIGABYTES } from './array.js';
import { bytesOf, encodedArray } from './dtypes.js';

const DTYPES: Partial<Record<number, string>> = {
  8: '|u1',
  9: '|i1',
  11: '>i2',
  12: '>i4',
  13: '>f4',
  14: '>f8',
};
const START_BYTES = 4096;

function unzipped(bytes: Buffer, options: Parameters<typeof gunzipSync>[1]): Buffer {
  try {
    // Browsers unpack a download and keep its name, so the name does not tell.
    return bytes[0] === 0x1f && bytes[1] === 0x8b ? gunzipSync(bytes, options) : bytes;
  } catch (cause) {
    throw new Error('is truncated or damaged', { cause });
  }
}

export const idxFormat: ArrayFormat = {
  name: /([._-]idx\d?([._-][a-z]*(byte|short|int|float|double))?|[._-]ubyte)(\.gz)?$/i,
  open(path) {
    const first = readPart(path, 0, Math.min(START_BYTES, checkedSize(path, Infinity)));
    const head = unzipped(first, { finishFlush: constants.Z_SYNC_FLUSH });
    const [dtype, start] = [DTYPES[head[2]], 4 + 4 * head[3]];
    if (head[0] !== 0 || head[1] !== 0 || !dtype || !(head.length >= start)) {
      throw new Error('is not an IDX file');
    }
    const array = { dtype, shape: range(4, start, 4).map((at) => head.readUInt32BE(at)) };
    const fetch = (): Buffer =>
      unzipped(readBytes(path, 1000 * MAX_GIGABYTES), {
        maxOutputLength: start + bytesOf(array),
      }).subarray(start);
    return [encodedArray({ name: basename(path), title: path, path }, array, fetch)];
  },
};
