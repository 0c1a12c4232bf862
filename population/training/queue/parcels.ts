// Whatever is large, such as images, weights and run folders, travels through Redis as a parcel, so
// that workers need no shared disk. A parcel is any JSON value, which may also hold arrays of bytes
// (but no Buffer, which JSON would spell out) and of floats.
import { createHash } from 'node:crypto';
import { promisify } from 'node:util';
import zlib from 'node:zlib';
import { range } from 'd3';
import { sharedBytes } from '../../../raven/index.js';
import { thisBuild } from './build.js';
import type { Connection } from './connection.js';
import { PREFIX } from './expiry.js';

const PIECE_BYTES = 1 << 18;

/** A lock's renewal may wait behind the pieces that are under way, so they must pass in about this time. */
const TURN_MS = 500;
/** Blank pieces pass at once on any link, so this bounds the turn that follows them. */
const MOST_PIECES = 16;

const deflate = promisify(zlib.deflate);
const inflate = promisify(zlib.inflate);

type Link = Pick<Connection, 'bulk'>;

const parcelKey = (name: string): string => `${PREFIX}:parcel:${name}`;

/** The value's JSON, in which each array stands as its position here, and then the arrays. */
function partsOf(value: unknown): Uint8Array[] {
  const arrays: Uint8Array[] = [];
  const json = JSON.stringify(value, (_, inner) => {
    if (inner instanceof Float32Array)
      return {
        $floats: arrays.push(new Uint8Array(inner.buffer, inner.byteOffset, inner.byteLength)),
      };
    return inner instanceof Uint8Array ? { $bytes: arrays.push(inner) } : inner;
  });
  return [Buffer.from(json), ...arrays];
}

const piecesOf = (parts: readonly Uint8Array[]): Uint8Array[] =>
  parts.flatMap((part) =>
    range(0, part.length, PIECE_BYTES).map((start) => part.subarray(start, start + PIECE_BYTES)),
  );

/** Moves the pieces a few at a time: as many as the link has lately carried in a turn. */
async function inTurns(
  parts: readonly Uint8Array[],
  move: (piece: Uint8Array, field: string) => Promise<boolean>,
): Promise<boolean> {
  const pieces = piecesOf(parts);
  for (let [next, count] = [0, 1]; next < pieces.length;) {
    const [start, turn] = [performance.now(), range(next, Math.min(next + count, pieces.length))];
    const moved = await Promise.all(turn.map((i) => move(pieces[i], String(i))));
    if (moved.includes(false)) return false;
    next += count;
    const fitting = Math.floor((count * TURN_MS) / (performance.now() - start));
    count = Math.max(1, Math.min(fitting, 2 * count, MOST_PIECES));
  }
  return true;
}

/** A name that follows from the value and from the code that reads it. */
export function nameOf(value: unknown): string {
  const parts = partsOf(value);
  const hash = createHash('sha256').update(`${thisBuild().code} ${parts.map((p) => p.length)}`);
  for (const piece of piecesOf(parts)) hash.update(piece);
  return hash.digest('hex');
}

/** Whether a value is small enough to go with the short commands, as plain JSON. */
export function isShort(value: unknown): boolean {
  const [json, ...arrays] = partsOf(value);
  return arrays.length === 0 && json.length <= PIECE_BYTES / 4;
}

/** The lengths of a parcel's parts, if Redis holds it whole. It is then kept for another day. */
async function lengthsOf({ bulk }: Link, name: string): Promise<number[] | undefined> {
  const key = parcelKey(name);
  const [label, fields] = await Promise.all([
    bulk.hget(key, 'label'),
    bulk.hlen(key),
    bulk.renew(key),
  ]);
  const { lengths, pieces } = JSON.parse(label ?? '{}') as { lengths?: number[]; pieces?: number };
  return pieces === fields - 1 ? lengths : undefined;
}

export const holds = async (link: Link, name: string): Promise<boolean> =>
  (await lengthsOf(link, name)) !== undefined;

/** Makes sure that Redis holds a parcel. */
export async function send(link: Link, name: string, value: unknown): Promise<void> {
  // Looking again notices a server that restarted halfway.
  while (!(await holds(link, name))) {
    const parts = partsOf(value);
    const write = (field: string, bytes: string | Buffer): Promise<unknown> =>
      link.bulk.write('HSET', parcelKey(name), field, bytes);
    await inTurns(parts, async (piece, field) => {
      await write(field, await deflate(piece, { level: 1 }));
      return true;
    });
    const lengths = parts.map(({ length }) => length);
    await write('label', JSON.stringify({ lengths, pieces: piecesOf(parts).length }));
  }
}

/** Undefined if Redis lacks any of it. Its arrays are in shared memory. */
export async function receive<T>(link: Link, name: string): Promise<T | undefined> {
  const parts = (await lengthsOf(link, name))?.map(sharedBytes);
  if (!parts) return undefined;
  const isWhole = await inTurns(parts, async (piece, field) => {
    const packed = await link.bulk.hgetBuffer(parcelKey(name), field);
    if (packed) piece.set(await inflate(packed, { maxOutputLength: piece.length }));
    return packed !== null;
  });
  if (!isWhole) return undefined;
  return JSON.parse(Buffer.from(parts[0]).toString(), (_, inner) => {
    if (typeof inner?.$floats === 'number') return new Float32Array(parts[inner.$floats].buffer);
    return typeof inner?.$bytes === 'number' ? parts[inner.$bytes] : inner;
  }) as T;
}

/** A Buffer as a parcel can hold it. */
export const plainBytes = ({ buffer, byteOffset, length }: Buffer): Uint8Array =>
  new Uint8Array(buffer, byteOffset, length);
