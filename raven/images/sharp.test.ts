import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { max, range } from 'd3';
import sharp from 'sharp';
import { loadDataset } from '../data/dataset.js';
import { folderMaker } from '../scratch.fixture.js';
import { loadView, readColourImage, readImage, readSize } from './read.js';

const makeFolder = folderMaker();
/** Every file has this name, whatever its format. */
const saved = (bytes) => join(makeFolder({ 'image.jpg': bytes }), 'image.jpg');

const COLOURS = [
  [255, 0, 0],
  [0, 0, 0],
  [255, 255, 255],
  [0, 130, 255],
];
const QUARTERS = { width: 2, height: 2 };

function quarters(colours = COLOURS, width = 64, height = 32) {
  const raw = { width: 2, height: 2, channels: colours[0].length };
  return sharp(Buffer.from(colours.flat()), { raw }).resize(width, height, {
    fit: 'fill',
    kernel: 'nearest',
  });
}

const farthest = (values, expected) => max(values, (value, i) => Math.abs(value - expected[i]));

async function expectQuarters(bytes) {
  const path = saved(await bytes);
  const picture = readColourImage(path, QUARTERS);
  expect(farthest(picture.pixels, COLOURS.flat())).toBeLessThan(12);
  expect(farthest(readImage(path, QUARTERS), [76, 0, 255, 105])).toBeLessThan(6);
  expect([...(await loadView(path, QUARTERS, 'own')).pixels]).toEqual([...picture.pixels]);
  return readSize(path);
}

const clear = COLOURS.map((colour, i) => (i === 2 ? [0, 200, 0, 0] : [...colour, 255]));
const options = { jpeg: { quality: 95 }, tiff: { compression: 'lzw' }, webp: { lossless: true } };
const encoded = (image, format) => image.toFormat(format, options[format]).toBuffer();

describe.each(['png', 'jpeg', 'webp', 'tiff', 'gif', 'avif'])('%s', (format) => {
  test('keeps its colours, over white', async () => {
    const image = quarters(format === 'jpeg' ? COLOURS : clear);
    expect(await expectQuarters(encoded(image, format))).toEqual({ width: 64, height: 32 });
  });

  test('is refused if it is cut short', async () => {
    const data = Buffer.from(range(64 * 64).map((at) => (at * at) % 251));
    const bytes = await encoded(
      sharp(data, { raw: { width: 64, height: 64, channels: 1 } }),
      format,
    );
    const path = saved(bytes.subarray(0, 0.7 * bytes.length));
    expect(() => readImage(path, QUARTERS)).toThrow('image.jpg is truncated');
    await expect(loadView(path, QUARTERS, 'grey')).rejects.toThrow('image.jpg is truncated');
  });

  if (format === 'gif') return;
  test('is turned upright', async () => {
    const turned = quarters(
      [1, 3, 0, 2].map((i) => COLOURS[i]),
      32,
      64,
    );
    const bytes = encoded(turned.withMetadata({ orientation: 6 }), format);
    expect(await expectQuarters(bytes)).toEqual({ width: 64, height: 32 });
  });
});

test.each(['gif', 'webp', 'tiff'])('a %s of several frames gives its first', async (format) => {
  const frames = [COLOURS, COLOURS.toReversed()].map((one) => quarters(one).png().toBuffer());
  const film = sharp(await Promise.all(frames), { join: { animated: true } });
  await expectQuarters(encoded(film, format));
});

test.each(['jpeg', 'tiff'])(
  'a CMYK %s is read by its profile, or as plain inks',
  async (format) => {
    const read = async (image) =>
      readColourImage(saved(await encoded(image.toColourspace('cmyk'), format)), QUARTERS).pixels;
    const muted = [[180, 90, 80], [128, 128, 128], [255, 255, 255], [80, 130, 170]]; // prettier-ignore
    expect(farthest(await read(quarters(muted).withIccProfile('cmyk')), muted.flat())).toBeLessThan(
      20,
    );
    const pure = COLOURS.with(3, [255, 255, 0]);
    expect(farthest(await read(quarters(pure)), pure.flat())).toBeLessThan(25);
  },
);

test('a large photograph is shrunk as it is decoded, and still turned', async () => {
  const turned = quarters(
    [1, 3, 0, 2].map((i) => COLOURS[i]),
    1200,
    1600,
  );
  await expectQuarters(encoded(turned.withMetadata({ orientation: 6 }), 'jpeg'));
});

test('a JPEG with stray bytes between its segments is read', async () => {
  const bytes = await encoded(quarters(), 'jpeg');
  const at = bytes.indexOf(Buffer.of(0xff, 0xc4));
  await expectQuarters(
    Buffer.concat([bytes.subarray(0, at), Buffer.of(1, 2, 3), bytes.subarray(at)]),
  );
});

test('a JPEG coded as red, green and blue is right, except under reader 1', async () => {
  // The same samples are black as RGB, and green as brightness and two colour differences.
  const flat = sharp({ create: { width: 8, height: 8, channels: 3, background: '#008700' } });
  const bytes = await flat.jpeg({ quality: 100, chromaSubsampling: '4:4:4' }).toBuffer();
  const adobe = Buffer.from('ffee000e41646f626500640000000000', 'hex');
  const path = saved(Buffer.concat([bytes.subarray(0, 2), adobe, bytes.subarray(2)]));
  const one = { width: 1, height: 1 };
  expect(farthest(readColourImage(path, one).pixels, [79, 83, 71])).toBeLessThan(2);
  expect(farthest(readColourImage(path, one, 1).pixels, [0, 135, 0])).toBeLessThan(2);
});

test('floating-point values are refused, and not read as black', async () => {
  const bytes = await quarters().toColourspace('scrgb').tiff({ compression: 'none' }).toBuffer();
  expect(() => readImage(saved(bytes), QUARTERS)).toThrow(/has floating-point.*Save it with 8/);
});

test('a dataset keeps each image with its label, and names the first bad file', async () => {
  const files = {};
  for (const i of range(30)) {
    const background = { r: 8 * i, g: 8 * i, b: 8 * i };
    const image = sharp({ create: { width: 300 - 9 * i, height: 8, channels: 3, background } });
    const format = ['webp', 'tiff', 'png'][i % 3];
    files[`${format}/${i}.${format}`] = await encoded(image, format);
  }
  const request = { folder: makeFolder(files), size: 8, seed: 0 };
  const { outputs, train } = await loadDataset(request);
  expect(
    train.ids.map((_, row) => {
      const format = outputs[train.labels.subarray(3 * row).indexOf(1)];
      return `${format}/${train.pixels[64 * row] / 8}.${format}`;
    }),
  ).toEqual(train.ids);
  const [first, second] = train.ids;
  const bad = { ...files, [first]: files[first].subarray(0, 30), [second]: 'text' };
  await expect(loadDataset({ ...request, folder: makeFolder(bad) })).rejects.toThrow(first);
});

test('without sharp a PNG is still read, and a WebP gets the remedy', async () => {
  const paths = [saved(await encoded(quarters(), 'png')), saved(await encoded(quarters(), 'webp'))];
  const script = `
    require('module')._extensions['.node'] = () => { throw new Error('absent'); };
    import('${new URL('../../dist/raven/images/read.js', import.meta.url)}').then(({ readImage }) => {
      for (const path of process.argv.slice(1)) {
        try { console.log(readImage(path, { width: 2, height: 2 }).join()); }
        catch ({ message }) { console.log(message); }
      }
    });`;
  const output = execFileSync(process.execPath, ['-e', script, ...paths], { stdio: 'pipe' });
  expect(String(output)).toMatch(/^76,0,255,105\n.*WebP.*npm install --include=optional sharp/);
});
