import { join } from 'node:path';
import { folderMaker } from '../scratch.fixture.js';
import { readColourImage, readSize } from './read.js';

const makeFolder = folderMaker();
const saved = (bytes: Buffer) => join(makeFolder({ 'image.bmp': bytes }), 'image.bmp');
const hex = (text: string) => Buffer.from(text.replaceAll(' ', ''), 'hex');

/** A 2x2 BMP. Its colour masks or its palette follow the first 40 bytes of the header. */
function bmp({ depth, rows, length = 40, compression = 0, height = 2, table = '', colours = 0 }) {
  const own = Buffer.alloc(length === 12 ? 12 : 40);
  own.writeUInt32LE(length);
  if (length === 12) [2, height, 1, depth].forEach((n, i) => own.writeUInt16LE(n, 4 + 2 * i));
  else {
    [2, height, 1 + (depth << 16), compression].forEach((n, i) => own.writeInt32LE(n, 4 + 4 * i));
    own.writeUInt32LE(colours, 32);
  }
  const header = Buffer.concat([own, hex(table)], Math.max(length, own.length + hex(table).length));
  const start = Buffer.concat([Buffer.from('BM')], 14);
  start.writeUInt32LE(14 + header.length + hex(rows).length, 2);
  start.writeUInt32LE(14 + header.length, 10);
  return Buffer.concat([start, header, hex(rows)]);
}

const palette = { table: '0000ff00 00ff0000 ff000000 ffffff00', colours: 4 };
const [top, bottom] = ['0000ff 00ff00 0000', 'ff0000 ffffff 0000'];
const masks = '0000ff00 00ff0000 ff000000';

// prettier-ignore
test.each([
  ['24 bits', { depth: 24, rows: bottom + top }],
  ['the top row first', { depth: 24, height: -2, rows: top + bottom }],
  ["OS/2's header", { depth: 24, length: 12, rows: bottom + top }],
  ['a version 5 header', { depth: 24, length: 124, rows: bottom + top }],
  ['an unused fourth byte', { depth: 32, rows: 'ff000000 ffffff00 0000ff00 00ff0000' }],
  ['32-bit masks', { depth: 32, compression: 3, table: masks, rows: 'ff000000 ffffff00 0000ff00 00ff0000' }],
  ['alpha', { depth: 32, length: 124, compression: 3, table: `${masks} 000000ff`, rows: 'ff0000ff 12345600 0000ffff 00ff00ff' }],
  ['16 bits', { depth: 16, rows: '1f00 ff7f 007c e003' }],
  ['16-bit masks', { depth: 16, compression: 3, table: '00f80000 e0070000 1f000000', rows: '1f00 ffff 00f8 e007' }],
  ['16 bits with alpha', { depth: 16, length: 108, compression: 3, table: '000f0000 f0000000 0f000000 00f00000', rows: '0ff0 2301 00ff f0f0' }],
  ['an 8-bit palette', { depth: 8, ...palette, rows: '02030000 00010000' }],
  ['a 4-bit palette', { depth: 4, ...palette, rows: '23000000 01000000' }],
  ['8-bit runs', { depth: 8, compression: 1, ...palette, rows: '0102 0103 0000 0100 0101 0001' }],
  ['4-bit runs', { depth: 4, compression: 2, ...palette, rows: '0223 0000 0201 0001' }],
])('a BMP with %s is red and green above blue and white', (_, parts) => {
  const path = saved(bmp(parts));
  const { pixels } = readColourImage(path, readSize(path));
  expect([...pixels].map((value) => value / 255)).toEqual([1, 0, 0, 0, 1, 0, 0, 0, 1, 1, 1, 1]);
});

test.each([
  ['is truncated', bmp({ depth: 24, rows: bottom + top }).subarray(0, -6)],
  ['is 2x2000000000 pixels, over 52 megapixels', bmp({ depth: 24, height: 2e9, rows: top })],
])('a BMP that %s is refused', (fault, bytes) => {
  expect(() => readColourImage(saved(bytes), { width: 2, height: 2 })).toThrow(fault);
});
