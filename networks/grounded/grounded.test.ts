import seedrandom from 'seedrandom';
import { selectEngine } from '../engines/select.js';
import { tinyGrounded } from '../models.fixture.js';
import { evaluate, fit } from '../training/train.js';
import { groundedModel } from './index.js';
import { regionBoxes } from '../model/regions.js';

const problem = { height: 8, width: 8, outputs: 1, kind: 'binary' };

/** Four tiles of flat shades; the label says whether tiles 1 and 2 have the same. */
function tiles(count, seed) {
  const random = seedrandom(seed);
  const labels = Uint8Array.from({ length: count }, (_, i) => i % 2);
  const pixels = [...labels].flatMap((same) => {
    const shades = [0, 0, 0, 0].map(() => Math.floor(random() * 4));
    shades[2] = (shades[1] + (same ? 0 : 1 + Math.floor(random() * 3))) % 4;
    return Array.from({ length: 64 }, (_, i) => 80 * shades[2 * (i >> 5) + ((i >> 2) & 1)]);
  });
  return {
    tables: { pixels: { shape: [labels.length, 8, 8], data: Uint8Array.from(pixels) } },
    labels,
  };
}

test.each(['histogram', 'convolution'])(
  'with the %s encoder, only the graph that joins the right regions generalises',
  async (encoder) => {
    const { engine } = await selectEngine('onnx');
    const [train, test] = [tiles(96, 'train'), tiles(200, 'test')];
    const training = {
      epochs: 40,
      batchSize: 32,
      learningRate: 0.03,
      weightDecay: 0,
      schedule: 'cosine',
    };
    const accuracy = async (pairs) => {
      const settings = { ...tinyGrounded, encoder, cells: 1, channels: 4, hidden: 8 };
      const model = groundedModel(settings, problem, pairs);
      const { weights } = await fit(engine, model, train, { training, seed: '0' });
      return (await evaluate(engine, model, weights, test)).accuracy;
    };
    expect(await accuracy([[1, 2]])).toBeGreaterThan(0.97);
    expect(await accuracy([[0, 3]])).toBeLessThan(0.75);
  },
);

test('regions are equal, and spare pixels fall between them', () => {
  const boxes = regionBoxes({ rows: 1, columns: 3 }, 10, 128);
  expect(boxes).toEqual([0, 43, 86].map((left) => ({ top: 0, left, height: 10, width: 42 })));
});

test('a grid too fine for the images is refused', () => {
  const settings = { ...tinyGrounded, grid: { rows: 8, columns: 8 } };
  expect(() => groundedModel(settings, problem, [])).toThrow('coarser --grid');
});
