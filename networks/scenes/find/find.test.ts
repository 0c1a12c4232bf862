import { least, range } from 'd3';
import seedrandom from 'seedrandom';
import sharp from 'sharp';
import {
  sceneAmounts,
  sceneAspects,
  tolerances,
  type Scene,
  type SceneAmount,
  type SceneAspect,
} from '../../../dsl/index.js';
import {
  cornerCounts,
  generateScene,
  paints,
  renderScene,
  sceneTasks,
  type SceneShape,
} from '../../../raven/scenes/scenes.fixture.js';
import type { Raster } from '../../model/arrays.js';
import { findScene, isDrawing, outlineOf, packedLength, packScene, unpackScene } from './index.js';

const amount = ({ amounts, count }: Scene, name: SceneAmount, object: number) =>
  amounts[sceneAmounts.indexOf(name) * count + object];
const distance = ({ distances, count }: Scene, name: SceneAspect, a: number, b: number) =>
  distances[(sceneAspects.indexOf(name) * count + a) * count + b];
const all = (scene: Scene, name: SceneAmount) =>
  range(scene.count).map((object) => amount(scene, name, object));

const raw = ({ width, height, channels, pixels }: Raster) =>
  sharp(pixels, { raw: { width, height, channels } });

async function rasterOf(image: ReturnType<typeof sharp>): Promise<Raster> {
  const { data, info } = await image.removeAlpha().raw().toBuffer({ resolveWithObject: true });
  return { width: info.width, height: info.height, channels: 3, pixels: data };
}

/** Drawn by another renderer than ours. */
function drawn(body: string, side = 128): Promise<Raster> {
  const size = `width="${side}" height="${side}" viewBox="0 0 128 128"`;
  const svg = `<svg ${size}><rect width="128" height="128" fill="#ddd"/>${body}</svg>`;
  return rasterOf(sharp(Buffer.from(svg)));
}

describe('the objects found are those drawn', () => {
  const scenes = sceneTasks.map((task) => generateScene(task, 0, 0).shapes);
  const border = { top: 4, bottom: 4, left: 4, right: 4, background: 'black' };
  const ways: [string, (shapes: readonly SceneShape[]) => Raster | Promise<Raster>, number][] = [
    ['on white', (shapes) => renderScene(shapes), 0.03],
    ['on a dark background', (shapes) => renderScene(shapes, 20), 0.03],
    ['in a frame', (shapes) => rasterOf(raw(renderScene(shapes)).extend(border)), 0.03],
    [
      // JPEG keeps colour at half the resolution, which dulls a thin line.
      'as a JPEG',
      async (shapes) =>
        rasterOf(sharp(await raw(renderScene(shapes)).jpeg({ quality: 90 }).toBuffer())),
      0.3,
    ],
  ];

  test.each(ways)('%s', async (_, draw, colourError) => {
    for (const shapes of scenes) {
      const raster = await draw(shapes);
      const scene = findScene(raster);
      expect(scene).toMatchObject({ count: shapes.length, found: shapes.length, isDrawing: true });
      const side = raster.width;
      const errorOf = ({ x, y, size }: SceneShape, object: number) =>
        Math.hypot(
          side * amount(scene, 'x', object) - (side - 128) / 2 - x,
          side * amount(scene, 'y', object) - (side - 128) / 2 - y,
          (side * amount(scene, 'area', object)) / Math.sqrt(Math.PI) - size,
        );
      const objects = shapes.map((one) => least(range(scene.count), (i) => errorOf(one, i))!);
      shapes.forEach((shape, i) => {
        expect(errorOf(shape, objects[i])).toBeLessThan(0.7);
        expect(amount(scene, 'corners', objects[i])).toBe(cornerCounts[shape.kind]);
        (['redness', 'greenness', 'blueness'] as const).forEach((name, channel) => {
          const error = amount(scene, name, objects[i]) - paints[shape.colour][channel] / 255;
          expect(Math.abs(error)).toBeLessThan(colourError);
        });
        const isHeld = i === 1 && shapes[0].x === shape.x;
        expect(scene.holders[objects[i]]).toBe(isHeld ? objects[0] : -1);
        expect(
          objects.map((other) => distance(scene, 'form', objects[i], other) <= tolerances.form),
        ).toEqual(shapes.map(({ kind }) => kind === shape.kind));
      });
    }
  });
});

test('a form is told when moved, scaled, turned or mirrored', async () => {
  const moves = [
    'translate(26 30) scale(1.3)',
    'translate(90 28) scale(1.1)',
    'translate(24 95) rotate(60) scale(0.95)',
    'translate(66 95) rotate(20) scale(-0.8 0.8)',
  ];
  const shape = (move: string) =>
    `<path d="M-14-12 15-15 4-2 13 13-9 15z" transform="${move}" fill="none" stroke="black" stroke-linejoin="round"/>`;
  const scene = findScene(await drawn(moves.map(shape).join('')));
  const alike = (aspect: SceneAspect) =>
    [1, 2, 3].map((other) => distance(scene, aspect, 0, other) <= tolerances[aspect]);
  expect(alike('outline')).toEqual([false, false, false]);
  expect(alike('shape')).toEqual([true, false, false]);
  expect(alike('form')).toEqual([true, true, false]);
  expect(alike('silhouette')).toEqual([true, true, true]);
  expect(distance(scene, 'scale', 0, 1)).toBeCloseTo(Math.log(1.3 / 1.1), 1);
  expect(scene.turns[2]).toBeCloseTo(1 / 3, 1);
  expect(scene.turns[2 * scene.count]).toBe(-scene.turns[2]);
});

describe.each([128, 640])('in a picture of %i pixels', (side) => {
  const find = async (body: string) => findScene(await drawn(body, side));
  const ring = (x: number, y: number, radius: number) =>
    `<circle cx="${x}" cy="${y}" r="${radius}" fill="none" stroke="navy" stroke-width="1.2"/>`;

  test('outlines that touch are apart, and the space between them is no object', async () => {
    const scene = await find(ring(40, 40, 20) + ring(79, 40, 18) + ring(61, 70.5, 16));
    expect(all(scene, 'area').map((area) => Math.round((128 * area) / Math.sqrt(Math.PI)))).toEqual(
      [20, 18, 16],
    );
    expect(Math.min(...all(scene, 'roundness'))).toBeGreaterThan(0.9);
    expect(distance(scene, 'gap', 0, 1)).toBeLessThan(tolerances.gap);
  });

  test('an outline holds one that touches it from within', async () => {
    const scene = await find(ring(60, 60, 40) + ring(89, 60, 10) + ring(45, 60, 5));
    expect([...scene.holders]).toEqual([-1, 0, 0]);
    expect(amount(scene, 'roundness', 0)).toBeGreaterThan(0.93);
    expect(128 * distance(scene, 'gap', 0, 2)).toBeCloseTo(18.8, 0);
  });

  test('filled shapes are apart when nested, or when they overlap a little', async () => {
    const scene = await find(
      '<rect x="15" y="15" width="44" height="44" fill="red"/><circle cx="37" cy="37" r="15" fill="blue"/>' +
        '<path d="M37 29 44 41H30z" fill="yellow"/><circle cx="68" cy="37" r="10" fill="green"/>' +
        '<circle cx="40" cy="95" r="13" fill="red"/><circle cx="63" cy="95" r="11.5" fill="red"/>',
    );
    expect([...scene.holders]).toEqual([-1, 0, -1, -1, -1, 1]);
    expect(all(scene, 'redness')).toEqual([1, 0, 1, 1, 0, 1]);
    expect(all(scene, 'corners')).toEqual([4, 0, 0, 0, 0, 3]);
  });

  test('a shape with a border, or a star, is one object', async () => {
    const scene = await find(
      '<path d="M20 40 35 14h30l15 26-15 26H35z" fill="#ffd0c0" stroke="black" stroke-width="2"/>' +
        '<path d="M90 70l6 18h19l-15 11 6 18-16-11-16 11 6-18-15-11h19z" fill="blue"/>',
    );
    expect(all(scene, 'corners')).toEqual([6, 5]);
    expect(all(scene, 'redness')).toEqual([1, 0]);
  });
});

test('a large picture gives outlines in its own pixels', async () => {
  const scene = findScene(await drawn('<rect x="32" y="16" width="32" height="48"/>', 1600));
  expect(all(scene, 'corners')).toEqual([4]);
  const xs = outlineOf(scene, 0).filter((_, i) => i % 2 === 0);
  expect([Math.min(...xs), Math.max(...xs)].map(Math.round)).toEqual([400, 800]);
});

test('the largest objects are kept, and the rest are counted', async () => {
  const dot = (i: number) =>
    `<circle cx="${14 + 16 * (i % 7)}" cy="${14 + 18 * Math.floor(i / 7)}" r="${i < 10 ? 3 : 5}"/>`;
  const scene = findScene(await drawn(range(42).map(dot).join('')));
  expect(scene).toMatchObject({ count: 32, found: 42, isDrawing: true });
  expect(128 * Math.min(...all(scene, 'size'))).toBeCloseTo(5, 0);
});

test('noise and a photograph on white are no drawings, and a blank picture is an empty one', async () => {
  const random = seedrandom('noise');
  const noise = (side: number): Raster => {
    const pixels = new Uint8Array(3 * side * side).map(() => 256 * random());
    return { width: side, height: side, channels: 3, pixels };
  };
  expect(findScene(noise(128))).toMatchObject({ count: 0, isDrawing: false });
  const margin = { top: 24, bottom: 24, left: 24, right: 24, background: 'white' };
  expect(isDrawing(await rasterOf(raw(noise(10)).resize(80).extend(margin)))).toBe(false);
  for (const side of [1, 128]) {
    const blank = { width: side, height: side, pixels: new Uint8Array(side * side) };
    expect(findScene({ ...blank, channels: 1 })).toMatchObject({ count: 0, isDrawing: true });
  }
});

test('a scene is the same after packing', () => {
  const scene = findScene(renderScene(generateScene('inside-alike', 0, 0).shapes));
  const packed = packScene(scene);
  expect(packed).toHaveLength(packedLength(scene.count));
  expect(unpackScene(packed)).toEqual(scene);
});

describe("the user's own objects", () => {
  const size = { width: 40, height: 20 };
  const picture: Raster = {
    ...size,
    channels: 1,
    pixels: Uint8Array.from(range(800), (at) => (at % 40 < 10 ? 51 : 153)),
  };

  const box = [4, 4, 16, 4, 16, 16, 4, 16];
  const sceneFrom = (...outlines: number[][]) =>
    findScene({ ...picture, objects: outlines.map((outline) => ({ outline })) });

  test('boxes and polygons, either way round, have the mean colour inside', () => {
    const scene = sceneFrom([30, 2, 30, 8, 38, 2], box);
    expect(all(scene, 'corners')).toEqual([4, 3]);
    expect(all(scene, 'redness')).toEqual([0.4, 0.6].map(Math.fround));
    expect(40 * amount(scene, 'area', 0)).toBeCloseTo(12, 1);
    expect(40 * distance(scene, 'gap', 0, 1)).toBeCloseTo(14, 1);
    expect(Math.max(...outlineOf(scene, 1))).toBeCloseTo(38, 0);
  });

  test('kinds and embeddings stand for form, and leave the outline as it lies', () => {
    const shifted = (by: number) => box.map((value) => value + by);
    const forms = (...given: object[]) => {
      const scene = findScene({
        ...picture,
        objects: given.map((own, at) => ({ ...own, outline: shifted(at) })),
      });
      expect(distance(scene, 'outline', 0, 1)).toBeCloseTo(0, 2);
      return distance(scene, 'form', 0, 1) / tolerances.form;
    };
    expect(forms({ kind: 'cup' }, { kind: 'cup' })).toBe(0);
    expect(forms({ kind: 'cup' }, { kind: 'fork' })).toBeGreaterThan(1);
    expect(forms({ embedding: [0, 0] }, { embedding: [0.3, 0.4] })).toBeCloseTo(0.5);
  });

  test('what is no polygon is refused', () => {
    expect(() => sceneFrom([1, 2, 3, NaN, 5, 6])).toThrow('Outline 1 is no polygon');
  });
});
