import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { range } from 'd3';
import { loadDataset, openSource, resolveData, unlabelledOf } from '../../index.js';
import { folderMaker, python, reference, withNumpy } from '../../scratch.fixture.js';
import { grid, readAll } from '../sources.fixture.js';

const makeFolder = folderMaker();

const WRITE = `
import gzip, io, os, struct, sys, zipfile
import numpy as np
os.chdir(sys.argv[1])
n, c, h, w = np.ogrid[:6, :3, :16, :16]
rgb = np.minimum(255, 12 * n + 20 * c + 9 * h + 5 * w).astype('u1')
x, y = rgb[:, 0], np.arange(6) % 3
last = np.moveaxis(rgb, 1, -1)
for name, array in dict(
    u1=x, i8=x.astype('i8'), big=x.astype('>i2'), f2=(x / 255).astype('f2'), f4=(x / 255).astype('>f4'),
    signed=x / 127.5 - 1, u2=x.astype('u2') * 257, standard=(x - x.mean()) / x.std(), flat=x.reshape(6, -1),
    fortran=np.asfortranarray(x.astype('f8')), one=x[..., None], lone=x[:, None], bool=x > 99,
    first=rgb, last=last, rgba=np.concatenate([last, np.full((6, 16, 16, 1), 255, 'u1')], -1),
    opaque=np.concatenate([rgb, np.full((6, 1, 16, 16), 255, 'u1')], 1),
    planar=rgb.reshape(6, -1), mixed=last.reshape(6, -1)).items():
  np.savez_compressed(name, x=array, y=y)
for name, array in dict(
    column=y[:, None], hot=np.eye(3)[y], whole=y.astype('f4'), text=np.array(['a', 'b', 'é'])[y],
    ascii=np.array([b'a', b'b', b'c'])[y], sign=y % 2 * 2 - 1, truth=y == 1, tags=np.c_[y > 0, y > 1]).items():
  np.savez('y-' + name, x=x, y=array)
np.savez('keras', x_test=x[4:], y_test=y[4:], x_train=x[:4], y_train=y[:4], notes=np.array([{}]))
np.savez('med', train_images=x[:4], train_labels=y[:4], val_images=x[4:5], val_labels=y[4:5], test_images=x[5:], test_labels=y[5:])
np.savez('short', Xtr=x[:4], Ytr=y[:4], X_valid=x[4:], y_valid=y[4:])
np.savez('sklearn', data=x, target=y, target_names=np.array(['ant', 'bee', 'cat']))
np.savez('unnamed', x[:4], x[4:], y[:4], y[4:])
np.savez('objects', x=np.array([x[0], x[0, 1:]], dtype=object), y=y[:2])
np.savez('nan', x=np.where((n == 3) & (h == 4) & (w == 5), np.nan, rgb)[:, 0], y=y)
np.savez('uneven', x=x, y=y[:5])
np.savez('negative', x=x, y=y - (np.arange(6) == 3) * 7)
np.savez('halves', x=x, y=y / 2)
np.savez('bare', x=x)
header = io.BytesIO()
np.lib.format.write_array_header_1_0(header, dict(descr='|u1', fortran_order=False, shape=(6, 30000, 30000)))
np.savez('vast', y=y)
with zipfile.ZipFile('vast.npz', 'a') as archive: archive.writestr('x.npy', header.getvalue())
for folder in 'pair', 'npy', 'idx': os.mkdir(folder)
np.save('pair/digits_x', x); np.save('pair/digits_y', y); np.save('pair/other', y[::-1])
for split, part in ('train', slice(4)), ('t10k', slice(4, 6)):
  np.save('npy/x_' + split.replace('t10k', 'test'), x[part]); np.save('npy/y_' + split.replace('t10k', 'test'), y[part])
  with gzip.open(f'idx/{split}-images-idx3-ubyte.gz', 'wb') as file: file.write(struct.pack('>4I', 0x803, *x[part].shape) + x[part].tobytes())
  with open(f'idx/{split}-labels.idx1-ubyte', 'wb') as file: file.write(struct.pack('>2I', 0x801, len(y[part])) + y[part].astype('u1').tobytes())
np.savetxt('numpy.csv', np.c_[x.reshape(6, -1) / 255, y], delimiter=',')
zipfile.ZIP64_LIMIT = 10
np.savez_compressed('zip64', x=x, y=y)`;

let folder: string;
function at(name: string): string {
  if (!folder) python(WRITE, (folder = makeFolder()));
  return join(folder, name);
}
const read = (name: string, request = {}) =>
  readAll({ folder: at(name), grid: grid(1, 1), ...request });

const images = (channels: number) =>
  range(6).map((n) =>
    range(256 * channels).map((place) => {
      const pixel = Math.floor(place / channels);
      return Math.min(255, 12 * n + 20 * (place % channels) + 9 * (pixel >> 4) + 5 * (pixel & 15));
    }),
  );
const [grey, colour] = [images(1), images(3)];
const CLASSES = '100 010 001 100 010 001';

withNumpy.each([
  ...'u1 i8 big f2 f4 signed u2 standard flat fortran one lone zip64'
    .split(' ')
    .map((name) => [`${name}.npz`, grey]),
  ...'first last rgba opaque planar mixed'.split(' ').map((name) => [`${name}.npz`, colour]),
  ['bool.npz', grey.map((row) => row.map((value) => (value > 99 ? 255 : 0)))],
  ['pair/digits_x.npy', grey],
  ['numpy.csv', grey],
])('%s gives the pixels that NumPy was given', (name, rows) => {
  const found = read(name);
  expect([found.rows.join(), found.labels]).toEqual([rows.join(), CLASSES]);
  expect(found.source.isInColour()).toBe(rows === colour);
});

withNumpy.each([
  ['column', CLASSES, '0,1,2'],
  ['hot', CLASSES, '0,1,2'],
  ['whole', CLASSES, '0,1,2'],
  ['text', CLASSES, 'a,b,é'],
  ['ascii', CLASSES, 'a,b,c'],
  ['sign', '0 1 0 0 1 0', '-1,1'],
  ['truth', '0 1 0 0 1 0', '0,1'],
  ['tags', '00 10 11 00 10 11', '0,1'],
])('labels as %s are read', (name, labels, names) => {
  const found = read(`y-${name}.npz`);
  expect([found.labels, (found.classes ?? found.outputs).join()]).toEqual([labels, names]);
});

withNumpy.each([
  ['keras.npz', 'test test', 'x_test[1]', 'These arrays are not used: notes [1].'],
  ['med.npz', 'validation test', 'test_images[0]', ''],
  ['short.npz', 'validation validation', 'X_valid[1]', ''],
  ['sklearn.npz', 'train train', 'data[5]', ''],
  [
    'unnamed.npz',
    'test test',
    'arr_1[1]',
    expect.stringContaining('their shapes and order decided'),
  ],
  ['npy', 'test test', 'x_test.npy[1]', ''],
  ['idx', 'test test', 't10k-images-idx3-ubyte.gz[1]', ''],
])('%s keeps its own splits', (name, held, id, notices) => {
  const found = read(name);
  expect(found).toMatchObject({ labels: CLASSES, notices });
  expect([found.rows.join(), found.splits.join(' '), found.ids[5]]).toEqual([
    grey.join(),
    `train train train train ${held}`,
    id,
  ]);
});

withNumpy('labels may be named, given apart, or found beside an IDX file', () => {
  expect(read('sklearn.npz').outputs).toEqual(['ant', 'bee', 'cat']);
  expect(read('pair/digits_x.npy', { labels: ['other.npy'] }).labels).toBe(
    '001 010 100 001 010 100',
  );
  expect(read('idx/train-images-idx3-ubyte.gz').labels).toBe('100 010 001 100');
  expect(read('keras.npz').description).toBe(
    'grey images of 16x16, with values from 0 to 255: x_train [4, 16, 16] labelled by y_train for training, x_test [2, 16, 16] labelled by y_test for the test',
  );
});

withNumpy.each([
  ['objects.npz', /^x in .*objects.npz holds .* Python objects/],
  ['nan.npz', /^x in \S*nan.npz has a NaN at \[3, 4, 5\]/],
  ['uneven.npz', /^x in .* has 6 examples, and y has 5 labels/],
  ['negative.npz', /^y in .* has the label -7 at \[3\], which is out of range/],
  ['halves.npz', /^y in .* has the label 0.5 at \[1\], which is not a whole number/],
  ['bare.npz', /has no labels for x/],
  ['vast.npz', /^x in .* would take 5.4 GB, over the limit of 2 GB/],
  ['.', /has more than one set of examples/],
])('%s is refused', (name, message) => {
  expect(() => resolveData({ folder: at(name) })).toThrow(message);
});

withNumpy('two examples a class make three splits', async () => {
  const { train, validation, test } = await loadDataset({
    folder: at('u1.npz'),
    size: 16,
    seed: 0,
  });
  expect([train, validation, test].map(({ ids }) => ids.length)).toEqual([4, 1, 1]);
  expect([...test.pixels]).toEqual(grey[Number(/\d/.exec(test.ids[0]))]);
});

withNumpy('new arrays are read as the run read its own, whatever their form', async () => {
  const trained = { ...read('standard.npz'), grid: grid(1, 1), view: 'own' };
  async function predicted(input) {
    const notices = [];
    const found = unlabelledOf(input, trained, (line) => notices.push(line));
    const { pixels } = await found[0].load();
    return [found.map(({ name }) => name).join(), [...pixels], notices.join()];
  }
  expect(await predicted([at('keras.npz')])).toEqual([
    'x_test[0],x_test[1]',
    grey[4],
    expect.stringMatching(/only its test set is predicted: x_test.*read from 0 to 255/),
  ]);
  // This one image has no white of its own, so only the stored range can give its shades.
  const [black, white] = trained.reading.range;
  const data = grey[0].map((value) => black + (value / 255) * (white - black));
  expect(await predicted({ data, shape: [16, 16] })).toEqual(['x[0]', grey[0], '']);
});

const PIXELS = ['0,10,20,200', '0,40,50,60', '0,80,90,100', '0,120,130,255'];
const table = (header: string, row: (pixels: string, at: number) => string) =>
  [header, ...PIXELS.map(row)].join('\n');

test.each([
  ['a label first', table('label,p0,p1,p2,p3', (pixels, at) => `${at % 2},${pixels}`)],
  ['no header', table('', (pixels, at) => `${at % 2},${pixels}`)],
  [
    'an index and numbers for headings',
    table(',0,1,2,3,class', (pixels, at) => `${at},${pixels},${at % 2}`),
  ],
  ['words last', table('', (pixels, at) => `${pixels},"${at % 2 ? 'dog, big' : 'cat'}"`)],
  [
    'shuffled columns',
    table('p3,p2,p1,p0,y', (pixels, at) => `${pixels.split(',').reverse()},${at % 2}`),
  ],
  [
    'a title, semicolons and decimal commas',
    table(
      '\ufeffScans;;;;\r\nlabel;a1;a2;a3;a4\r',
      (pixels, at) => `${at % 2};${pixels.replaceAll(',', ',0;')},0\r`,
    ),
  ],
])('a table of pixels may have %s', (_, text) => {
  const { rows, labels } = readAll({
    folder: join(makeFolder({ 'a.csv': text }), 'a.csv'),
    grid: grid(1, 1),
  });
  expect([rows.map((row) => [0, 15, 240, 255].map((at) => row[at]).join()), labels]).toEqual([
    PIXELS,
    '0 1 0 1',
  ]);
});

test.each([
  ['label,p0,p1,p2,p3\n0,1,2,3,4\n1,1,NaN,3,4\n0,1,2,3,4', 'has "NaN" in p1 on line 3'],
  ['label,p0,p1,p2,p3\n0,1,2,3,4\n#N/A,1,2,3,4', 'has no label on line 3'],
  ['label,p0,p1,p2,p3\n0,1,2,3,4\n1,1,2,3', 'has 4 cells on line 3, and 5 headings'],
  ['0,5,2,3,1\n1,6,2,3,0', 'does not show whether its first column or its last'],
  [
    'file,label\na.png,1\nb.png,0',
    'has no columns of pixels. If it labels image files, give their folder',
  ],
])('the table %j is refused', (text, message) => {
  expect(() => openSource({ folder: join(makeFolder({ 'a.csv': text }), 'a.csv') })).toThrow(
    `a.csv ${message}`,
  );
});

const cvr = join(reference, '..', 'cvr', '000-shape.npz');
(existsSync(cvr) ? test : test.skip)(
  "CVR's strips are four colour panels, with their own test set",
  () => {
    const source = openSource({ folder: cvr });
    expect([source.gridFor('odd-one-out'), source.isInColour()]).toEqual([grid(1, 4), true]);
    expect(resolveData({ folder: cvr, task: 'odd-one-out' })).toMatchObject({
      train: 38,
      validation: 12,
      test: 70,
    });
  },
);
