/**
 * Deflate (RFC 1951) for drawings, with its fixed codes. A pixel nearly always repeats the one above
 * it or to its left, so no other match is looked for. zlib packs tighter, but its search for matches
 * takes longer than making a puzzle.
 */
import { range, sum } from 'd3';

const SHORTEST = 3;
const LONGEST = 257;
const FARTHEST = 32768;
const END_OF_BLOCK = 256;

/** Bits in the order of the stream, above five that tell their number. */
type Code = number;

const codeOf = (bits: number, count: number): Code => (bits << 5) | count;

/** Huffman codes alone go into the stream with their highest bit first. */
function huffman(value: number, count: number): Code {
  const reversed = range(count).reduce((bits, at) => (bits << 1) | ((value >> at) & 1), 0);
  return codeOf(reversed, count);
}

function symbolCode(symbol: number): Code {
  if (symbol < 144) return huffman(0x30 + symbol, 8);
  if (symbol < 256) return huffman(0x190 + symbol - 144, 9);
  return symbol < 280 ? huffman(symbol - 256, 7) : huffman(0xc0 + symbol - 280, 8);
}

/** A value as the code of its range, then its place there. Ranges double after every `2 ** kept`. */
function ranged(value: number, kept: number, rangeCode: (number: number) => Code): Code {
  const extra = Math.max(0, 31 - Math.clz32(value) - kept);
  const code = rangeCode((extra << kept) + (value >> extra));
  return code + codeOf((value % 2 ** extra) << (code & 31), extra);
}

const distanceCode = (distance: number): Code =>
  ranged(distance - 1, 1, (number) => huffman(number, 5));

const literalCodes = Int32Array.from(range(256), symbolCode);
const lengthCodes = Int32Array.from(range(SHORTEST, LONGEST + 1), (length) =>
  ranged(length - SHORTEST, 2, (number) => symbolCode(257 + number)),
);

/** Appends a code at a place that is counted in bits, and returns the place after it. */
function put(stream: DataView, place: number, code: Code): number {
  const at = place >>> 3;
  stream.setInt32(at, stream.getUint8(at) | ((code >> 5) << (place & 7)), true);
  return (place + (code & 31)) | 0;
}

/** The first place from `start` on whose byte differs from that `distance` before, or one near `end`. */
function matchEnd(view: DataView, start: number, end: number, distance: number): number {
  let at = start;
  for (; at + 4 <= end; at += 4) {
    const difference = view.getInt32(at, true) ^ view.getInt32(at - distance, true);
    if (difference !== 0) return at + ((31 - Math.clz32(difference & -difference)) >> 3);
  }
  return at;
}

/** `| 0` tells the compiler of whole numbers, which saves a sixth of the time. */
function putRows(stream: DataView, start: number, bytes: Uint8Array, rowLength: number): number {
  const length = bytes.length | 0;
  const width = rowLength | 0;
  const view = new DataView(bytes.buffer, bytes.byteOffset, length);
  const left = distanceCode(1) | 0;
  const above = distanceCode(width) | 0;
  let place = start | 0;
  for (let at = 0; at < length;) {
    let distance = 0;
    if (at > 0 && at + 4 <= length) {
      const word = view.getInt32(at, true);
      if (at >= width && word === view.getInt32(at - width, true)) distance = width;
      else if (word === view.getInt32(at - 1, true)) distance = 1;
    }
    if (distance === 0) place = put(stream, place, literalCodes[bytes[at++]]);
    else {
      const end = matchEnd(view, at + 4, Math.min(length, at + LONGEST), distance);
      place = put(stream, place, lengthCodes[end - at - SHORTEST]);
      place = put(stream, place, distance === 1 ? left : above);
      at = end;
    }
  }
  return place;
}

/** Kept from call to call, as it must have room for the worst case and little of it is used. */
let room = new ArrayBuffer(0);

/** The raw stream of the parts, one after another. Any bytes will do, but rows of `width` shrink most. */
export function deflateRows(parts: readonly Uint8Array[], width: number): Buffer<ArrayBuffer> {
  // A literal takes up to 9 bits, and a match fewer for each of its bytes.
  const most = 2 * sum(parts, ({ length }) => length) + 8;
  if (room.byteLength < most) room = new ArrayBuffer(most);
  const stream = new DataView(room);
  stream.setUint8(0, 0);
  // The one block is the last, and has fixed codes.
  let place = put(stream, 0, codeOf(0b011, 3));
  for (const part of parts) place = putRows(stream, place, part, width <= FARTHEST ? width : 1);
  place = put(stream, place, symbolCode(END_OF_BLOCK));
  return Buffer.from(new Uint8Array(room, 0, Math.ceil(place / 8)));
}
