import { join } from 'node:path';
import { extent, range, sum } from 'd3';
import sharp from 'sharp';
import {
  type DataRequest,
  encodeColourPng,
  encodePng,
  openSource,
  readerOf,
  unlabelledOf,
} from '../index.js';
import { folderMaker } from '../scratch.fixture.js';
import { filled, grid } from '../sources/sources.fixture.js';
import { areaOf } from './outlines.js';

const folderOf = folderMaker();
const [width, height] = [96, 48];
const noise = Uint8Array.from(range(width * height), (at) => (at * at) % 251);
const photo = encodePng(noise, width, height);
const drawn = (at: (x: number, y: number) => number, Type = Uint8Array) =>
  filled([height, width], (y, x) => at(x, y), Type).data;
const maskOf = (at: (x: number, y: number) => number) => encodePng(drawn(at), width, height);
const photos = { 'no/1.png': photo, 'yes/1.png': photo };

/** Left, right, top and bottom. */
const boundsOf = ({ outline }) =>
  [0, 1].flatMap((axis) => extent(outline.filter((_, at) => at % 2 === axis)).map(Math.round));

function read(given: DataRequest) {
  const request = { seeksObjects: true, readsObjects: true, ...given };
  const source = openSource(request);
  const { collection } = source.supply(request, 'own');
  const reader = readerOf(source, request, 'own');
  const objects = range(collection.count).map((at) => reader.read(at)[0].picture.objects);
  const bounds = objects.map((own) => own?.map(boundsOf));
  return { ...reader, source, objects, bounds, notices: collection.account().notices.join('\n') };
}

const cocoOf = (marks: Record<string, object[]>, size = { width, height }) =>
  JSON.stringify({
    images: Object.keys(marks).map((file_name, id) => ({ id, file_name, ...size })),
    annotations: Object.values(marks).flatMap((own, image_id) =>
      own.map((mark) => ({ id: 7, image_id, ...mark })),
    ),
  });
const box = (...bbox: number[]) => ({ bbox });
const withCoco = (marks: Record<string, object[]>, size?) => {
  const folder = folderOf({ ...photos, 'annotations.json': cocoOf(marks, size) });
  return { folder, objects: join(folder, 'annotations.json') };
};

describe('COCO', () => {
  test('boxes, polygons and both kinds of run lengths, by paths with either slash', () => {
    // pycocotools' letters for columns 10 to 13 of rows 5 to 24.
    const packed = { size: [height, width], counts: 'U?d0l000000kj3' };
    const plain = { size: [height, width], counts: [485, 20, 28, 20, 28, 20, 28, 20, 3959] };
    const halves = [
      [0, 0, 9, 0, 9, 9, 0, 9],
      [20, 0, 29, 0, 29, 9, 20, 9],
    ];
    const { bounds, objects, reading } = read(
      withCoco({
        'C:\\photos\\yes\\1.png': [{ segmentation: packed }, { segmentation: plain }],
        'no/1.jpg': [
          { ...box(2, 3, 10, 20), segmentation: [], category_id: 4 },
          { segmentation: halves },
        ],
      }),
    );
    expect(bounds).toEqual([
      [
        [2, 12, 3, 23],
        [0, 29, 0, 9],
      ],
      [
        [10, 14, 5, 25],
        [10, 14, 5, 25],
      ],
    ]);
    expect([objects[0][0].kind, reading.hasKinds]).toEqual(['4', true]);
  });

  test("Roboflow's files are found in each split, but not for a stored run", () => {
    const folder = folderOf({
      ...Object.fromEntries(
        ['train/a/1', 'train/b/2', 'test/a/1'].map((name) => [`${name}.png`, photo]),
      ),
      'train/_annotations.coco.json': cocoOf({
        '1.png': [box(1, 1, 5, 5)],
        '2.png': [],
        '3.png': [],
      }),
      'test/_annotations.coco.json': cocoOf({ '1.png': [box(90, 2, 50, 5), box(1, 1, 0, 0)] }),
    });
    const { bounds, notices } = read({ folder });
    expect(bounds).toEqual([[[90, 96, 2, 7]], [[1, 6, 1, 6]], []]);
    expect(notices).toMatch(
      /No image has the name of 3.png[^]*without area[^]*cut off there: annotation 7 of 1.png/,
    );
    expect(openSource({ folder }).objects).toBeUndefined();
  });

  test('objects follow the EXIF turn, the stretching and the panels', async () => {
    const jpeg = await sharp(noise, { raw: { width: height, height: width, channels: 1 } })
      .jpeg()
      .withMetadata({ orientation: 6 })
      .toBuffer();
    const coco = cocoOf(
      { '1.jpg': [box(0, 0, 8, 20)], '2.jpg': [] },
      { width: height, height: width },
    );
    const folder = folderOf({ '0/1.jpg': jpeg, '1/2.jpg': jpeg, 'coco.json': coco });
    expect(read({ folder }).bounds[0]).toEqual([[76, 96, 0, 8]]);
    expect(read({ folder, size: 48 }).bounds[0]).toEqual([[38, 48, 0, 8]]);
    expect(read({ folder, task: 'odd-one-out', grid: grid(1, 4), size: 24 }).bounds[0]).toEqual([
      [4, 24, 72, 76],
    ]);
  });

  test.each([
    [
      { 'no/1.png': [box(96, 0, 5, 5)], 'yes/1.png': [] },
      'outside its image in annotation 7 of no/1.png',
    ],
    [{ 'no/1.png': [box(0.1, 0.1, 0.5, 0.5)], 'yes/1.png': [] }, 'Give it in pixels'],
    [{ 'no/1.png': [{ bbox: ['wide'] }] }, 'annotations[0].bbox[0]'],
    [{ 'no/1.png': [] }, /1 of the 2 images have no entry .* such as .*yes.1.png/],
    [{ '1.png': [] }, /may be for .*no.1.png or for .*yes.1.png/],
  ])('refuses %j', (marks, message) => expect(() => read(withCoco(marks))).toThrow(message));
});

describe('masks', () => {
  const two = (x: number, y: number) => (y < 10 || y >= 30 || x % 40 < 20 ? 0 : x < 40 ? 1 : 2);
  const withMask = (mask: Uint8Array) => ({
    folder: folderOf({
      ...photos,
      'masks/no/1.png': mask,
      'masks/yes/1_mask.png': maskOf(() => 0),
    }),
  });
  const colours = filled(
    [height, width, 3],
    (y, x, channel) => 255 * Number(two(x, y) === channel + 1),
  ).data;
  const raw = { raw: { width, height, channels: 1 as const } };

  test.each([
    ['grey', () => maskOf(two)],
    ['binary', () => maskOf((x, y) => two(x, y) && 255)],
    ['white', () => maskOf((x, y) => two(x, y) || 255)],
    ['colour', () => encodeColourPng({ width, height, channels: 3, pixels: colours })],
    [
      'indexed',
      () =>
        sharp(colours, { raw: { ...raw.raw, channels: 3 } })
          .png({ palette: true })
          .toBuffer(),
    ],
    ['16-bit', () => sharp(drawn(two, Uint16Array), raw).toColourspace('grey16').png().toBuffer()],
    [
      'blurred',
      () =>
        sharp(
          drawn((x, y) => two(x, y) && 255),
          raw,
        )
          .blur(1)
          .png()
          .toBuffer(),
    ],
  ])('%s ones are no class, and give each object', async (_, make) => {
    const { bounds, classes } = read(withMask(await make()));
    expect(classes).toEqual(['no', 'yes']);
    expect(bounds.map((own) => own.sort())).toEqual([
      [
        [20, 40, 10, 30],
        [60, 80, 10, 30],
      ],
      [],
    ]);
  });

  test('an object has the outline of its largest piece', () => {
    const { objects, bounds } = read(
      withMask(maskOf((x, y) => ((x === 3 && y === 0) || x >= 86 ? 7 : y >= 43 ? 2 : 0))),
    );
    expect(bounds[0]).toEqual([
      [86, 96, 0, 48],
      [0, 86, 43, 48],
    ]);
    expect(objects[0].map(({ outline }) => areaOf(outline))).toEqual([
      expect.closeTo(480, -1),
      expect.closeTo(430, -1),
    ]);
  });

  test('one of another size is named, and a class may be called mask', () => {
    expect(() => read(withMask(encodePng(new Uint8Array(4), 2, 2)))).toThrow(
      /masks.no.1.png is for an image of 2x2, and .* is 96x48/,
    );
    const { outputs, source } = read({ folder: folderOf({ ...photos, 'mask/1.png': photo }) });
    expect([outputs, source.objects]).toEqual([['mask', 'no', 'yes'], undefined]);
  });

  test('new pictures get theirs, and are refused without', async () => {
    const { folder } = withMask(maskOf(two));
    const trained = { task: 'labels', view: 'own', width: 48, height: 48, given: {} } as const;
    const examples = unlabelledOf([folder], trained);
    expect(examples).toHaveLength(2);
    expect((await examples[0].load()).objects.map(boundsOf)[0]).toEqual([10, 20, 10, 30]);
    expect(() => unlabelledOf([join(folder, 'no')], trained)).toThrow('Give --objects');
    expect(() =>
      unlabelledOf([folder], {
        ...trained,
        reading: { axes: 'hw', shape: [1, 1], hasKinds: true },
      }),
    ).toThrow('with categories');
  });

  test('arrays give a value or a layer for each object', () => {
    const [x, y] = [filled([2, height, width], () => 99), [0, 1]];
    const values = filled([2, height, width], (_, down, across) => two(across, down));
    const layers = filled([2, 3, height, width], (_, layer, down, across) =>
      Number(two(across, down) === layer + 1),
    );
    for (const masks of [values, layers])
      expect(read({ arrays: { x, y, masks } }).bounds[1]).toEqual([
        [20, 40, 10, 30],
        [60, 80, 10, 30],
      ]);
    expect(() => read({ arrays: { x, y, masks: filled([2, 8, 8], () => 0) } })).toThrow(
      'does not fit images of 96x48',
    );
  });
});

test('embeddings lie at their places, without padding, and are alike within their kinds', () => {
  // Objects 0 and 1 are of one kind, and the last row is padding.
  const x = filled(
    [6, 4, 8],
    (row, object, at) =>
      object === 3 ? 0 : 50 * Number(at === Math.max(1, object)) + ((row + 3 * object + at) % 5),
    Float32Array,
  );
  const boxes = filled(
    [6, 4, 4],
    (_, object, at) => (object === 3 ? 0 : [object / 4, 0.5, 0.125, 0.25][at]),
    Float32Array,
  );
  const arrays = { x, boxes, y: [0, 1, 0, 1, 0, 1] };
  const { bounds, objects, notices } = read({ arrays });
  expect(bounds[0]).toEqual([0, 32, 64].map((left) => [left, left + 16, 64, 96]));
  expect(notices).toContain('[left, top, width, height]');
  const [first, ...others] = objects[0].map(({ embedding }) => embedding);
  expect(others.map((own) => sum(own, (value, at) => (value - first[at]) ** 2) < 1)).toEqual([
    true,
    false,
  ]);
  expect(
    read({ arrays: { ...arrays, mask: filled([6, 4], (_, object) => Number(object === 1)) } })
      .bounds[0],
  ).toEqual([[32, 48, 64, 96]]);
});
