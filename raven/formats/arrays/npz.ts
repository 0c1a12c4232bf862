/**
 * NumPy's .npz archives. Reading seeks to one member, which zip libraries that work on whole files
 * cannot do: a puzzle's rules are a thousandth of its file, and a hold-out looks at every puzzle.
 */

import { constants, crc32, deflateRawSync, inflateRawSync } from 'node:zlib';
import { Zip, type ZipInputFile } from 'fflate';
import { checkedSize, fault, type PartReader, withParts } from '../../io/files.js';
import type { ArrayFormat, NamedArray } from './array.js';
import { checkFilled, encodedArray } from './dtypes.js';
import { decodeHeader, decodeNpy, HEADER_BYTES, type NpyArray, npyHeader } from './npy.js';

const END_SIGNATURE = Buffer.from('PK\x05\x06', 'latin1');
const WIDE_END_SIGNATURE = Buffer.from('PK\x06\x06', 'latin1');
const MAX_MEMBERS = 1000;
/** Far more than the end of an archive, and a comment, can take. */
const TAIL_BYTES = 4096;
const [STORED, DEFLATE] = [0, 8];
const UNKNOWN = 0xffffffff;
const DAMAGED = 'is truncated, damaged or not an .npz archive';

/** Below this many bytes, starting zlib costs more time than the space is worth. */
const LEAST_PACKED = 4096;

/** Zip stores local time, so a fixed local date gives the same bytes everywhere. */
const DATE = new Date(2000, 0, 1);

/**
 * One stream in two pieces, so that the data need not be copied behind its header. Node's zlib does
 * the compressing, since fflate's own would take most of a puzzle's time.
 */
function deflated(header: Buffer, data: Buffer): Buffer[] {
  // A block of bytes as they are starts with a zero, their number and its complement.
  const { length } = header;
  const start = Buffer.of(0, length, length >> 8, ~length, ~length >> 8);
  return [start, header, deflateRawSync(data, { level: 2 })];
}

export function encodeNpz(arrays: Readonly<Record<string, NpyArray>>): Uint8Array {
  const chunks: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    chunks.push(chunk);
  });
  for (const [key, array] of Object.entries(arrays)) {
    const [header, data] = [npyHeader(array), array.data];
    const isPacked = data.length >= LEAST_PACKED;
    const member: ZipInputFile = {
      filename: `${key}.npy`,
      size: header.length + data.length,
      crc: crc32(data, crc32(header)),
      compression: isPacked ? DEFLATE : STORED,
      mtime: DATE,
    };
    zip.add(member);
    member.ondata!(null, Buffer.concat(isPacked ? deflated(header, data) : [header, data]), true);
  }
  zip.end();
  return Buffer.concat(chunks);
}

interface Member {
  readonly compressed: boolean;
  readonly checksum: number;
  readonly size: number;
  readonly storedSize: number;
  readonly offset: number;
}

/** One entry of the central directory, whose ZIP64 field holds the numbers that it marks unknown. */
function memberAt(entry: Buffer): Member {
  let extra = 46 + entry.readUInt16LE(28);
  const [size, storedSize, offset] = [24, 20, 42]
    .map((at) => entry.readUInt32LE(at))
    .map((value, at, all) => {
      if (value !== UNKNOWN) return value;
      while (entry.readUInt16LE(extra) !== 1) extra += 4 + entry.readUInt16LE(extra + 2);
      const earlier = all.slice(0, at).filter((other) => other === UNKNOWN).length;
      return Number(entry.readBigUInt64LE(extra + 4 + 8 * earlier));
    });
  const compressed = entry.readUInt16LE(10) !== STORED;
  return { compressed, checksum: entry.readUInt32LE(16), size, storedSize, offset };
}

/** The arrays by their keys. Reading stops just past the most that an archive may have. */
function membersOf(read: PartReader, fileSize: number): Map<string, Member> {
  const start = Math.max(0, fileSize - TAIL_BYTES);
  const tail = read(start, fileSize - start);
  const end = tail.lastIndexOf(END_SIGNATURE);
  if (end < 0) throw new Error('The archive has no end.');
  // A ZIP64 archive has a second end of 56 bytes, and a pointer to it of 20, before the usual one.
  const wide = end - 76;
  const [length, offset] =
    wide >= 0 && WIDE_END_SIGNATURE.equals(tail.subarray(wide, wide + 4))
      ? [40, 48].map((at) => Number(tail.readBigUInt64LE(wide + at)))
      : [12, 16].map((at) => tail.readUInt32LE(end + at));
  const members = new Map<string, Member>();
  let rest = read(offset, Math.min(length, 1000 * MAX_MEMBERS));
  while (rest.length > 0 && members.size <= MAX_MEMBERS) {
    const [nameLength, extra, comment] = [28, 30, 32].map((at) => rest.readUInt16LE(at));
    const name = rest.toString('utf8', 46, 46 + nameLength);
    if (name.endsWith('.npy') && !name.startsWith('__MACOSX'))
      members.set(name.slice(0, -4), memberAt(rest));
    rest = rest.subarray(46 + nameLength + extra + comment);
  }
  return members;
}

function storedBytes(read: PartReader, { offset }: Member, length: number): Buffer {
  const header = read(offset, 30);
  return read(offset + 30 + header.readUInt16LE(26) + header.readUInt16LE(28), length);
}

function extract(read: PartReader, member: Member): Buffer {
  const { compressed, checksum, size, storedSize } = member;
  const stored = storedBytes(read, member, storedSize);
  // With room to spare in its first chunk, zlib neither starts a second nor joins them.
  const options = { maxOutputLength: size, chunkSize: size + constants.Z_MIN_CHUNK };
  const bytes = compressed ? inflateRawSync(stored, options) : stored;
  if (crc32(bytes) !== checksum) throw new Error('The checksum differs.');
  return bytes;
}

/** The start of a member, which is enough for its header. */
function peek(read: PartReader, member: Member): Buffer {
  const stored = storedBytes(read, member, Math.min(member.storedSize, HEADER_BYTES));
  return member.compressed
    ? inflateRawSync(stored, { finishFlush: constants.Z_SYNC_FLUSH })
    : stored;
}

function orElse<T>(work: () => T, reword: (message: string) => string = () => DAMAGED): T {
  try {
    return work();
  } catch (cause) {
    throw new Error(reword((cause as Error).message), { cause });
  }
}

const inArray = <T>(key: string, work: () => T): T =>
  orElse(work, (message) => `has an array "${key}" that ${message}`);

/** One array, of at most `kilobytes`. An error's message continues the file's name. */
export function readArray(path: string, key: string, kilobytes: number): NpyArray {
  const fileSize = checkedSize(path);
  return withParts(path, (read) => {
    const member = orElse(() => membersOf(read, fileSize)).get(key);
    if (member === undefined) throw new Error(`has no array "${key}", as a RAVEN puzzle has`);
    if (member.size > kilobytes * 1000) {
      throw new Error(`has an array "${key}" that unpacks to over ${kilobytes} kB`);
    }
    const bytes = orElse(() => extract(read, member));
    return inArray(key, () => decodeNpy(bytes));
  });
}

function namedArray(path: string, key: string, member: Member, start: Buffer): NamedArray {
  const header = inArray(key, () => decodeHeader(start));
  return encodedArray({ name: key, title: `${key} in ${path}`, path }, header, () => {
    checkFilled(header, member.size - header.start);
    const bytes = withParts(path, (read) =>
      orElse(
        () => extract(read, member),
        () => 'is damaged',
      ),
    );
    return bytes.subarray(header.start);
  });
}

export const npzFormat: ArrayFormat = {
  name: /\.npz$/i,
  open(path) {
    const fileSize = checkedSize(path, Infinity);
    return withParts(path, (read) => {
      const members = orElse(() => membersOf(read, fileSize));
      if (members.size > MAX_MEMBERS) {
        throw fault(
          `has over ${MAX_MEMBERS} arrays`,
          'Stack the examples into one, with np.stack(...).',
        );
      }
      return [...members].map(([key, member]) =>
        namedArray(
          path,
          key,
          member,
          orElse(() => peek(read, member)),
        ),
      );
    });
  },
};
