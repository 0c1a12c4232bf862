import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { crc32, deflateSync } from 'node:zlib';
import { mean, range } from 'd3';
import fc from 'fast-check';
import jpeg from 'jpeg-js';
import { folderMaker } from '../scratch.fixture.js';
import { encodeColourPng } from './png.js';
import { readColourImage, readImage, readPicture, readSize } from './read.js';
import { resize } from './resize.js';

const makeFolder = folderMaker();
const saved = (bytes: Uint8Array | string) => join(makeFolder({ 'image.png': bytes }), 'image.png');
const hex = (text: string) => Buffer.from(text, 'hex');
const word = (value: number) => hex(value.toString(16).padStart(8, '0'));

function png([width, height, depth, colorType, interlace]: number[], rows: Buffer, extra = {}) {
  const IHDR = Buffer.concat([
    word(width),
    word(height),
    Buffer.of(depth, colorType, 0, 0, interlace),
  ]);
  const chunks = Object.entries({ IHDR, ...extra, IDAT: deflateSync(rows), IEND: Buffer.of() });
  const framed = chunks.flatMap(([type, data]) => {
    const body = Buffer.concat([Buffer.from(type), data]);
    return [word(data.length), body, word(crc32(body))];
  });
  return Buffer.concat([hex('89504e470d0a1a0a'), ...framed]);
}

/** The rows of an 11x9 checkerboard, in one pass or in the seven of Adam7. */
function checkerboard(samples: number[][], depth: number, interlace: number) {
  const passes = interlace ? '0088 4088 0448 2044 0224 1022 0112' : '0011';
  const rows = passes.split(' ').flatMap((pass) => {
    const [left, top, across, down] = [...pass].map(Number);
    return range(top, 9, down).flatMap((y) => {
      const values = range(left, 11, across).flatMap((x) => samples[(x + y) % 2]);
      const bits = values.map((value) => value.toString(2).padStart(depth, '0')).join('');
      return [0, ...bits.match(/.{1,8}/g)!.map((byte) => parseInt(byte.padEnd(8, '0'), 2))];
    });
  });
  return Buffer.from(rows);
}

const PLTE = hex('ff0000000000');
// prettier-ignore
test.each([
  ['1-bit grey', 1, 0, [[0], [1]], {}, [0, 255]],
  ['4-bit grey', 4, 0, [[5], [10]], {}, [85, 170]],
  ['16-bit grey', 16, 0, [[0x4040], [0xffff]], {}, [64, 255]],
  ['grey with a clear key', 8, 0, [[7], [9]], { tRNS: hex('0009') }, [7, 255]],
  ['colour', 8, 2, [[255, 0, 0], [0, 255, 0]], {}, [76, 150]],
  ['2-bit palette', 2, 3, [[0], [1]], { PLTE }, [76, 0]],
  ['palette with alpha', 8, 3, [[0], [1]], { PLTE, tRNS: hex('ff00') }, [76, 255]],
  ['grey and alpha', 8, 4, [[0, 51], [30, 255]], {}, [204, 30]],
  ['16-bit colour and alpha', 16, 6, [[0, 0, 0xffff, 0xffff], [0, 0, 0, 0]], {}, [29, 255]],
])('a %s PNG is read, interlaced or not', (_, depth, colorType, samples, extra, greys) => {
  for (const interlace of [0, 1]) {
    const bytes = png([11, 9, depth, colorType, interlace], checkerboard(samples, depth, interlace), extra);
    const path = saved(Buffer.concat([bytes, Buffer.from('trailing')]));
    for (const reader of [1, 2]) {
      expect([...readImage(path, readSize(path), reader)]).toEqual(range(99).map((at) => greys[at % 2]));
    }
  }
});

// prettier-ignore
test.each([
  ['4-bit grey', 4, 0, [[5], [10]], {}, [[85], [170]]],
  ['grey and alpha', 8, 4, [[0, 51], [30, 255]], {}, [[204], [30]]],
  ['grey stored as colour', 8, 2, [[7, 7, 7], [9, 9, 9]], {}, [[7], [9]]],
  ['grey with clear colour', 8, 6, [[7, 7, 7, 255], [255, 0, 0, 0]], {}, [[7], [255]]],
  ['colour', 8, 2, [[255, 0, 0], [1, 2, 3]], {}, [[255, 0, 0], [1, 2, 3]]],
  ['palette with alpha', 2, 3, [[0], [1]], { PLTE, tRNS: hex('3300') }, [[255, 204, 204], [255, 255, 255]]],
  ['16-bit colour and alpha', 16, 6, [[0, 0x4040, 0xffff, 0xffff], [0, 0, 0, 0]], {}, [[0, 64, 255], [255, 255, 255]]],
])('a %s PNG keeps its colours, over white', (_, depth, colorType, samples, extra, colours) => {
  const path = saved(png([11, 9, depth, colorType, 1], checkerboard(samples, depth, 1), extra));
  const picture = readColourImage(path, readSize(path));
  expect(picture).toMatchObject({ width: 11, height: 9, channels: colours[0].length });
  expect([...picture.pixels]).toEqual(range(99).flatMap((at) => colours[at % 2]));
  expect(readColourImage(saved(encodeColourPng(picture)), picture)).toEqual(picture);
});

/** Three blocks across and two down, of greys 0, 50, ... 250. */
const blocks = jpeg.encode(
  {
    width: 24,
    height: 16,
    data: Buffer.from(
      range(24 * 16 * 4).map((at) => 50 * (3 * (at >= 768 ? 1 : 0) + ((at % 96) >> 5))),
    ),
  },
  95,
).data;

test.each([
  [1, '012345'],
  [2, '210543'],
  [3, '543210'],
  [4, '345012'],
  [5, '031425'],
  [6, '304152'],
  [7, '524130'],
  [8, '251403'],
])('a JPEG of EXIF orientation %i shows blocks %s', (orientation, expected) => {
  for (const tiff of [
    `4d4d002a00000008 0001 0112000300000001 000${orientation}0000`,
    `49492a0008000000 0100 1201030001000000 0${orientation}000000`,
  ]) {
    const exif = hex(`ffe1001e457869660000${tiff.replaceAll(' ', '')}`);
    const path = saved(Buffer.concat([blocks.subarray(0, 2), exif, blocks.subarray(2)]));
    const size = orientation < 5 ? { width: 3, height: 2 } : { width: 2, height: 3 };
    for (const reader of [1, 2]) {
      expect(readSize(path, reader)).toEqual({ width: 8 * size.width, height: 8 * size.height });
      const pixels = readImage(path, size, reader);
      expect(readColourImage(path, size, reader)).toMatchObject({ channels: 1, pixels });
      expect([...pixels].map((grey) => Math.round(grey / 50)).join('')).toBe(expected);
    }
  }
});

test('a JPEG keeps its colours when it is turned', () => {
  const data = Buffer.from(
    range(16 * 8).flatMap((at) => (at % 16 < 8 ? [200, 0, 0, 255] : [0, 100, 200, 255])),
  );
  const plain = jpeg.encode({ width: 16, height: 8, data }, 95).data;
  const exif = hex('ffe1001e4578696600004d4d002a000000080001011200030000000100080000');
  const path = saved(Buffer.concat([plain.subarray(0, 2), exif, plain.subarray(2)]));
  const { pixels } = readColourImage(path, { width: 1, height: 2 });
  expect([...pixels].map((value) => Math.round(value / 10))).toEqual([0, 10, 20, 20, 0, 0]);
});

test('each channel is resized as a grey picture would be', () => {
  const [from, to] = [
    { width: 7, height: 5 },
    { width: 3, height: 8 },
  ];
  const pixels = Uint8Array.from(range(105), (at) => at * 37);
  const resized = resize({ ...from, channels: 3, pixels }, to);
  for (const channel of range(3)) {
    const plane = (values: Uint8Array) => values.filter((_, at) => at % 3 === channel);
    expect(plane(resized)).toEqual(resize({ ...from, pixels: plane(pixels) }, to));
  }
});

const huge = Buffer.from(blocks);
huge.writeUInt32BE(0xea60ea60, huge.indexOf(hex('ffc0')) + 5);

test.each([
  ['is truncated or damaged', png([11, 9, 8, 0, 0], Buffer.alloc(108)).subarray(0, -14)],
  ['is truncated or damaged', png([11, 9, 8, 0, 0], Buffer.alloc(50))],
  ['is truncated or damaged', png([11, 9, 8, 0, 1], Buffer.alloc(1e7))],
  ['is 60000x60000 pixels, over 52 megapixels', png([6e4, 6e4, 8, 0, 0], Buffer.alloc(9))],
  ['is truncated, damaged', blocks.subarray(0, -12)],
  ['is over 52 megapixels', huge],
])('an image that %s is named by reader 1 (%#)', (fault, bytes) => {
  expect(() => readPicture(saved(bytes))).toThrow(`image.png ${fault}`);
});

test.each([
  ['but a web page', '<!DOCTYPE html><title>Not found</title>'],
  ['but a HEIC photograph', '\0\0\0\x18ftypheic\0\0\0\0mif1heic'],
  ['but an SVG drawing', '<svg xmlns="http://www.w3.org/2000/svg" width="8" height="8"/>'],
  ['but a Git LFS pointer', 'version https://git-lfs.github.com/spec/v1'],
  ['is 60000x60000 pixels, over 52 megapixels', png([6e4, 6e4, 8, 0, 0], Buffer.alloc(9))],
  ['is 60000x60000 pixels, over 52 megapixels', huge],
  ['is truncated', png([11, 9, 8, 0, 0], Buffer.alloc(50))],
])('a refusal says "%s" (%#)', (fault, bytes) => {
  expect(() => readImage(saved(bytes), { width: 8, height: 8 })).toThrow(fault);
});

test('a file over the limit is refused unread', () => {
  const path = saved('');
  truncateSync(path, 65e6);
  expect(() => readPicture(path)).toThrow('image.png is over 64 MB');
});

test('resizing weighs each pixel by the area that it covers, and so keeps the mean', () => {
  const row = { width: 3, height: 1, pixels: Uint8Array.of(0, 90, 240) };
  expect([...resize(row, { width: 2, height: 2 })]).toEqual([30, 190, 30, 190]);
  const side = fc.integer({ min: 1, max: 20 });
  const size = fc.record({ width: side, height: side });
  fc.assert(
    fc.property(size, size, (from, to) => {
      const pixels = Uint8Array.from(range(from.width * from.height), (at) => at * 37);
      expect(Math.abs(mean(resize({ ...from, pixels }, to))! - mean(pixels)!)).toBeLessThan(0.51);
    }),
    { seed: 1 },
  );
});
