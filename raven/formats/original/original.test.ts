import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import {
  generatePuzzle,
  loadDataset,
  puzzlePresets,
  readExample,
  resolveData,
  showPuzzle,
  solveFolder,
  writePuzzles,
} from '../../index.js';
import { folderMaker, python, reference, withNumpy, withReference } from '../../scratch.fixture.js';
import { openAnnotated } from '../recognise.js';
import { byteArray, npyHeader } from '../arrays/npy.js';
import { encodeNpz, readArray } from '../arrays/npz.js';
import { encodeArchive, originalFileName } from './write.js';

const makeFolder = folderMaker();
const settings = puzzlePresets['i-raven'];
const folder = makeFolder();
const first = join(folder, 'distribute_four', 'RAVEN_0_train.npz');
const choiceShape = { task: 'choice', width: 20, height: 320 } as const;
beforeAll(() =>
  writePuzzles({ settings, seed: 1, count: 5, split: [3, 1, 1], folder, workers: 1 }),
);

test('the manifest is not reported as an unused file', () => {
  expect(readdirSync(folder)).toContain('manifest.json');
  expect(openAnnotated(folder).account().unused).toEqual([]);
});

test('a split takes its turns in lowest terms', () => {
  const turns = (...parts: [number, number, number]) =>
    [...Array(10).keys()].map((at) => originalFileName(at, parts).split('_')[2].length).join('');
  expect([turns(6, 2, 2), turns(60, 20, 20), turns(1, 0, 1)]).toEqual([
    '5555553344',
    '5553455534',
    '5454545454',
  ]);
});

withNumpy('NumPy loads every key without pickle, and the XML matches the pixels', () => {
  const script = `
import glob, json, sys, numpy as np, xml.etree.ElementTree as tree
for path in sorted(glob.glob(sys.argv[1] + '/*/*.npz')):
    arrays = dict(np.load(path, allow_pickle=False))
    assert arrays['target'] == arrays['predict']
    assert (arrays['meta_target'] == arrays['meta_matrix'].max(0)).all()
    assert len({panel.tobytes() for panel in arrays['image'][8:]}) == 8
    for pixels, panel in zip(arrays['image'], tree.parse(path[:-3] + 'xml').iter('Panel')):
        covered = np.zeros((160, 160), bool)
        for entity in panel.iter('Entity'):
            mask = np.zeros(160 * 160, bool)
            for start, length in np.reshape(json.loads(entity.get('mask')), (-1, 2)):
                mask[start - 1:start - 1 + length] = True
            ys, xs = np.nonzero(mask.reshape(160, 160))
            box = [(ys.min() + ys.max()) / 2, (xs.min() + xs.max()) / 2, np.ptp(ys) + 1, np.ptp(xs) + 1]
            assert np.allclose(np.array(json.loads(entity.get('real_bbox'))) * 160, box, atol=0.01)
            assert (pixels[ys[0]:ys[0] + 2, xs[0] - 1:xs[0] + 2] < 255).any()
            covered[ys, xs] = True
        covered[80, :] = covered[:, 80] = True
        assert (pixels[~covered] == 255).all()
print(', '.join(f'{key} {value.dtype} {value.shape}' for key, value in arrays.items()))`;
  expect(python(script, folder).trim()).toBe(
    'image uint8 (16, 160, 160), target int64 (), predict int64 (), meta_matrix uint8 (8, 9), ' +
      'meta_target uint8 (9,), structure <U18 (12,), meta_structure uint8 (21,)',
  );
});

withNumpy(
  'archives are read stored or compressed, from Python 2 or 3, in any subfolder',
  async () => {
    const copies = makeFolder();
    const script = `
import sys, numpy as np
arrays = dict(np.load(sys.argv[1]))
np.savez(sys.argv[2] + '/RAVEN_0_train.npz', **arrays)
np.savez_compressed(sys.argv[2] + '/RAVEN_1_val.npz', **arrays)
arrays.update(structure=arrays['structure'].astype('S'), target=arrays['target'].astype('>i4'))
np.savez(sys.argv[2] + '/RAVEN_2_test.npz', **dict(sorted(arrays.items())))`;
    python(script, first, copies);
    const { train, validation, test } = await loadDataset({
      folder: copies,
      seed: 0,
      task: 'choice',
      size: 20,
    });
    for (const split of [train, validation, test]) {
      expect([split.layouts, split.labels]).toEqual([['distribute_four'], train.labels]);
      expect(Buffer.compare(split.pixels, readExample(first, choiceShape))).toBe(0);
    }
  },
);

withReference('our structures and XML tags are those of the original', () => {
  for (const layout of readdirSync(reference)) {
    const [ours, theirs] = [folder, reference].map((root) => {
      const path = join(root, layout, 'RAVEN_0_train');
      const panel = readFileSync(`${path}.xml`, 'utf8').split('</Panel>')[0];
      const tags = panel.replace(/ (bbox|real_bbox|mask|[A-Z](?!osition)\w+)="[^"]*"/g, ' $1');
      const arrays = ['structure', 'meta_structure'].map((key) => readArray(`${path}.npz`, key, 9));
      return [[...new Set(tags.split('<'))], arrays];
    });
    expect(ours).toEqual(theirs);
  }
});

withReference("the original's puzzles are solved and loaded", () => {
  expect(solveFolder({ folder: reference })).toMatchObject({ total: 21, correct: 21 });
  expect(resolveData({ folder: reference })).toMatchObject({ train: 7, validation: 7, test: 7 });
  const mixed = join(reference, 'in_distribute_four_out_center_single', 'RAVEN_6_val.npz');
  expect(showPuzzle(mixed).components[1].rules[1]).toBe('The type of each shape is noise.');
});

test.each(['choice', 'all-patterns'] as const)(
  '%s is the same from a file or generated',
  async (task) => {
    const archive = encodeArchive(generatePuzzle(settings, 5, 0), settings.image);
    const request = { task, seed: 5, train: task === 'choice' ? 1 : 2, validation: 0, test: 0 };
    const read = await loadDataset({ ...request, folder: makeFolder({ 'one.npz': archive }) });
    const made = await loadDataset({ ...request, puzzles: { preset: 'i-raven' } });
    expect([read.train.width, read.train.height]).toEqual(
      task === 'choice' ? [80, 1280] : [128, 128],
    );
    expect([read.train.labels, read.train.layouts]).toEqual([
      made.train.labels,
      made.train.layouts,
    ]);
    expect(Buffer.compare(read.train.pixels, made.train.pixels)).toBe(0);
  },
);

test("a choice's label marks the panel that ends the right matrix and not the wrong one", async () => {
  const request = {
    seed: 2,
    train: 2,
    validation: 0,
    test: 0,
    puzzles: { preset: 'raven' },
  } as const;
  const { train: strips } = await loadDataset({ ...request, task: 'choice', size: 42 });
  const { train: matrices } = await loadDataset({ ...request, task: 'correctness' });
  const row = (start: number, from: Uint8Array) => from.subarray(start, start + 42).join();
  const rows = [...Array(42).keys()];
  const answer = rows.map((y) =>
    row(((8 + strips.labels.indexOf(1)) * 42 + y) * 42, strips.pixels),
  );
  const last = (image: number) =>
    rows.map((y) => row((image * 128 + 86 + y) * 128 + 86, matrices.pixels));
  expect(last(0)).toEqual(answer);
  expect(last(1)).not.toEqual(answer);
});

test('a folder keeps its splits, and a layout can be chosen, held out or given alone', async () => {
  const counts = { train: 21, validation: 7, test: 7 };
  expect(resolveData({ folder })).toEqual({ task: 'constant-color', ...counts, available: 21 });
  const request = { folder, seed: 0, task: 'choice', size: 8 } as const;
  const { train, test } = await loadDataset({ ...request, holdOut: { layout: 'center_single' } });
  expect(train.ids.filter((id) => /^(?!center).*_train$/.test(id))).toHaveLength(18);
  expect(test.ids).toEqual(['center_single/RAVEN_4_test']);
  const chosen = await loadDataset({ ...request, layouts: ['distribute_nine'] });
  const alone = await loadDataset({ ...request, folder: join(folder, 'distribute_nine') });
  expect([chosen.validation.ids, alone.validation.ids]).toEqual([
    ['distribute_nine/RAVEN_3_val'],
    ['RAVEN_3_val'],
  ]);
  expect(() => resolveData({ folder, test: 8 })).toThrow(/too small for 8 test images.*gives 7/);
  expect(() => resolveData({ folder, layouts: ['distribute_five'] })).toThrow(/leaves no puzzle/);
});

test('only the files in use are read, and only solving needs the XML', async () => {
  const copy = makeFolder();
  cpSync(join(folder, 'center_single'), copy, { recursive: true });
  rmSync(join(copy, 'RAVEN_0_train.xml'));
  writeFileSync(join(copy, 'RAVEN_4_test.npz'), 'damaged');
  expect((await loadDataset({ folder: copy, seed: 0, test: 0 })).train.ids).toHaveLength(3);
  expect(showPuzzle(copy).components[0].rules).toHaveLength(4);
  await expect(loadDataset({ folder: copy, seed: 0 })).rejects.toThrow('4_test.npz is truncated');
  expect(() => solveFolder({ folder: copy })).toThrow(/0_train.xml is missing. Only the XML/);
  const xml = readFileSync(join(copy, 'RAVEN_1_train.xml'));
  writeFileSync(join(copy, 'RAVEN_0_train.xml'), xml.subarray(0, -200));
  expect(() => solveFolder({ folder: copy })).toThrow(/0_train.xml (is truncated|does not give)/);
});

const blank = (side: number) => byteArray([16, side, side], new Uint8Array(16 * side * side));

/** An archive whose directory understates what its member unpacks to. */
function understated(): Buffer {
  const bytes = Buffer.from(encodeNpz({ image: blank(500) }));
  bytes.writeUInt32LE(1000, bytes.lastIndexOf('PK\x01\x02') + 24);
  return bytes;
}

test.each([
  ['is truncated, damaged', () => readFileSync(first).subarray(0, 3000)],
  [
    'is truncated, damaged',
    () =>
      zipSync(
        { 'image.npy': Buffer.concat([npyHeader(blank(9)), blank(9).data]) },
        { level: 0 },
      ).fill(7, 300, 301),
  ],
  ['is truncated, damaged', understated],
  ['has an array "image" that unpacks to over 32000 kB', () => encodeNpz({ image: blank(1500) })],
  [
    'has an array "image" that holds neither',
    () => encodeNpz({ image: { ...blank(1), dtype: '|O' } }),
  ],
  [
    'has an array "image" that does not fill',
    () => encodeNpz({ image: byteArray([16, 9, 9], [0]) }),
  ],
  ['has an image of |u1 (2, 1), not 16', () => encodeNpz({ image: byteArray([2, 1], [0, 0]) })],
  ['has no array "image"', () => encodeNpz({ weights: blank(1) })],
])('an archive that %s is named (%#)', (fault, make) => {
  const path = join(makeFolder({ 'bad.npz': make() }), 'bad.npz');
  expect(() => readExample(path, choiceShape)).toThrow(`bad.npz ${fault}`);
});
