/**
 * NumPy's .npz archives. Reading seeks to one member, which zip libraries that work on whole files
 * cannot do: a puzzle's rules are a thousandth of its file, and a hold-out looks at every puzzle.
 */
import { closeSync, openSync, readSync } from 'node:fs';
import { constants, crc32, deflateRawSync, inflateRawSync } from 'node:zlib';
import { Zip, type ZipInputFile } from 'fflate';
import { checkedSize } from '../../io/files.js';
import { decodeNpy, type NpyArray, npyHeader } from './npy.js';

const END_SIGNATURE = Buffer.from('PK\x05\x06', 'latin1');
/** Far more than the directory of a puzzle's archive, and a comment, can take. */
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

type Reader = (offset: number, length: number) => Buffer;

/** One entry of the central directory, whose ZIP64 field holds the numbers that it marks unknown. */
function memberAt(entry: Buffer): Member {
  let extra = 46 + entry.readUInt16LE(28) + 4;
  const [size, storedSize, offset] = [24, 20, 42].map((at) => {
    if (entry.readUInt32LE(at) !== UNKNOWN) return entry.readUInt32LE(at);
    extra += 8;
    return Number(entry.readBigUInt64LE(extra - 8));
  });
  const compressed = entry.readUInt16LE(10) !== STORED;
  return { compressed, checksum: entry.readUInt32LE(16), size, storedSize, offset };
}

function findMember(read: Reader, fileSize: number, name: string): Member | undefined {
  const start = Math.max(0, fileSize - TAIL_BYTES);
  const tail = read(start, fileSize - start);
  const end = tail.lastIndexOf(END_SIGNATURE);
  if (end < 0) throw new Error('The archive has no end.');
  let rest = read(tail.readUInt32LE(end + 16), tail.readUInt32LE(end + 12));
  while (rest.length > 0) {
    const [nameLength, extra, comment] = [28, 30, 32].map((at) => rest.readUInt16LE(at));
    if (rest.toString('latin1', 46, 46 + nameLength) === name) return memberAt(rest);
    rest = rest.subarray(46 + nameLength + extra + comment);
  }
  return undefined;
}

function extract(read: Reader, { compressed, checksum, size, storedSize, offset }: Member): Buffer {
  const header = read(offset, 30);
  const stored = read(offset + 30 + header.readUInt16LE(26) + header.readUInt16LE(28), storedSize);
  // With room to spare in its first chunk, zlib neither starts a second nor joins them.
  const options = { maxOutputLength: size, chunkSize: size + constants.Z_MIN_CHUNK };
  const bytes = compressed ? inflateRawSync(stored, options) : stored;
  if (crc32(bytes) !== checksum) throw new Error('The checksum differs.');
  return bytes;
}

function orElse<T>(work: () => T, fault: (message: string) => string): T {
  try {
    return work();
  } catch (cause) {
    throw new Error(fault((cause as Error).message), { cause });
  }
}

/** One array, of at most `kilobytes`. An error's message continues the file's name. */
export function readArray(path: string, key: string, kilobytes: number): NpyArray {
  const fileSize = checkedSize(path);
  const descriptor = openSync(path, 'r');
  const read: Reader = (offset, length) => {
    if (offset + length <= fileSize) {
      const bytes = Buffer.allocUnsafe(length);
      if (readSync(descriptor, bytes, 0, length, offset) === length) return bytes;
    }
    throw new Error('The archive ends early.');
  };
  try {
    const member = orElse(
      () => findMember(read, fileSize, `${key}.npy`),
      () => DAMAGED,
    );
    if (member === undefined) throw new Error(`has no array "${key}", as a RAVEN puzzle has`);
    if (member.size > kilobytes * 1000) {
      throw new Error(`has an array "${key}" that unpacks to over ${kilobytes} kB`);
    }
    const bytes = orElse(
      () => extract(read, member),
      () => DAMAGED,
    );
    return orElse(
      () => decodeNpy(bytes),
      (fault) => `has an array "${key}" that ${fault}`,
    );
  } finally {
    closeSync(descriptor);
  }
}
