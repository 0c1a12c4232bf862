import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { range, sum } from 'd3';
import { type Dataset, encodePng, loadDataset, readExample, resolveData } from '../../index.js';
import { folderMaker } from '../../scratch.fixture.js';

const makeFolder = folderMaker();
const dot = encodePng(Uint8Array.of(9), 1, 1);
const images = (names: string[]) => Object.fromEntries(names.map((name) => [name, dot]));
const load = (folder: string, changes = {}) =>
  loadDataset({ folder, seed: 0, size: 8, ...changes });
const withTable = (table: string | Buffer) =>
  makeFolder({
    ...images(['a.png', 'b.jpg', 'more/c.png']),
    'Labels.CSV': table,
    '.DS_Store': 'x',
  });

/** The labels of every image, in order of path. */
function labelsOf({ outputs, train, validation, test }: Dataset): string {
  const rows = [train, validation, test].flatMap(({ ids, labels }) =>
    ids.map((id, at) => [
      id,
      labels.slice(at * outputs.length, (at + 1) * outputs.length).join(''),
    ]),
  );
  return rows
    .sort()
    .map(([, labels]) => labels)
    .join(' ');
}

const plain = 'file,label\na.png,cat\nb.jpg,dog\nmore/c.png,cat\n';

test.each([
  ['plain', plain],
  ['a BOM and CRLF', `\ufeff${plain}`.replaceAll('\n', '\r\n')],
  ['UTF-16 with tabs', Buffer.from(`\ufeff${plain}`.replaceAll(',', '\t'), 'utf16le')],
  ['big-endian UTF-16', Buffer.from(`\ufeff${plain}`, 'utf16le').swap16()],
  ['semicolons', `sep=;\n${plain.replaceAll(',', ';')}`],
  ['any letter case', 'FILE,Label\nA.PNG,cat\nb.jpg,dog\nMore\\C.png,CAT'],
  ['a title and blank rows', `Pets, March 2024\n\n,\n${plain.replace('\nb', '\n,\n\nb')}\n\n`],
  ['no header', plain.slice(11)],
  ['other columns', ',notes,class,image\n0,"old, blurred",cat,a\n1,,dog,b\n2,x, cat ,c.png'],
  ['repeated rows', plain + plain],
])('a table with %s is read', async (_, table) => {
  const dataset = await load(withTable(table));
  expect(dataset).toMatchObject({ task: 'labels', kind: 'binary', outputs: ['dog'] });
  expect([dataset.classes, labelsOf(dataset)]).toEqual([['cat', 'dog'], '0 1 0']);
});

test.each([
  ['file,ripe\na,yes\nb,FALSE\nc,1.0', 'binary', ['ripe'], '1 0 1'],
  ['file,digit\na,10\nb,9\nc,0', 'classes', ['0', '9', '10'], '001 010 100'],
  ['file,red,round,Notes\na,1,1,dim\nb,0,0\nc,0,1E+00', 'binary', ['red', 'round'], '11 00 01'],
  ['file,tags\na,round; red\nb,\nc,Round', 'binary', ['red', 'round'], '11 00 01'],
])('%j gives %s outputs %j', async (table, kind, outputs, labels) => {
  const dataset = await load(withTable(table));
  expect([dataset.kind, dataset.outputs, labelsOf(dataset)]).toEqual([kind, outputs, labels]);
});

test.each([
  [`${plain}d.png,dog`, 'names "d.png" on line 5, which is missing'],
  ['file,label\nd,dog\na,cat', 'names "d" on line 2, which is missing'],
  ['d.png,dog\na.png,cat', 'names "d.png" on line 1, which is missing'],
  ['file,label\nd.png,dog', 'has no row with an image of its folder and a label ("d.png"'],
  [`${plain}a.png,dog`, 'lists a.png in two ways, on lines 2 and 5'],
  [plain.replace('dog', 'dog,big'), 'has more cells than headings on line 3'],
  [plain.replace('dog', 'cat'), 'has only the class "cat"'],
  [plain.replace('dog', '"dog'), 'is not valid CSV'],
  ['file,red,kind\na,1,cat\nb,1,dog', 'has several columns that could be the label: red, kind'],
  ['file,label,split\na,1,trian\nb,0,test', 'has the split "trian" on line 2'],
  [Buffer.from('PK\x03\x04\x14\0\xe9\0', 'latin1'), 'is not UTF-8 or UTF-16 text'],
])('faulty table %# is refused', (table, fault) => {
  expect(() => resolveData({ folder: withTable(table) })).toThrow(`Labels.CSV ${fault}`);
});

test('subfolders are classes, split 60/20/20 by the seed with each class in proportion', async () => {
  const names = Object.entries({ ant: 30, bee: 15, cow: 5 }).flatMap(([name, count]) =>
    range(count).map((at) => `${name}/${at}.png`),
  );
  const strays = ['cover.png', 'ant/._1.png', '__MACOSX/ant/1.png', 'bee/Thumbs.db', 'x.npz'];
  const folder = makeFolder(images([...names, ...strays]));
  const counts = { train: 30, validation: 10, test: 10 };
  expect(resolveData({ folder })).toEqual({ task: 'labels', ...counts, available: 30 });
  const { kind, outputs, train, validation, test } = await load(folder);
  expect([kind, outputs, train.layouts[0]]).toEqual(['classes', ['ant', 'bee', 'cow'], 'all']);
  expect([...train.ids, ...validation.ids, ...test.ids].sort()).toEqual(names.sort());
  for (const { labels } of [validation, test]) {
    expect(range(3).map((own) => sum(labels.filter((_, at) => at % 3 === own)))).toEqual([6, 3, 1]);
  }
  expect((await load(folder, { seed: 1 })).test.ids).not.toEqual(test.ids);
  expect(() => resolveData({ folder, balance: true })).toThrow(/cannot be balanced/);
});

test('a split column or split subfolders are kept, and training lends what they lack', async () => {
  const byColumn = await load(withTable('file,Split,label\na,test,1\nb,Train,0\nc,val,1'));
  expect([byColumn.train.ids, byColumn.test.ids]).toEqual([['b.jpg'], ['a.png']]);
  const names = [...range(8).map((at) => `train/${'xy'[at % 2]}/${at}.png`), 'Test/y/0.png'];
  const { train, validation, test } = await load(makeFolder(images(names)));
  expect([train.ids.length, validation.ids.length, test.ids]).toEqual([6, 2, ['Test/y/0.png']]);
});

test('a damaged image is named by loading, and resolving does not open it', async () => {
  const folder = makeFolder({ ...images(['x/1.png', 'y/1.png']), 'y/2.png': dot.subarray(0, 40) });
  expect(resolveData({ folder }).train).toBe(1);
  await expect(load(folder)).rejects.toThrow(/2.png is truncated/);
});

test.each([
  [{ task: 'correctness' }, /correctness has no labels. Use the task labels/],
  [{ task: 'choice' }, /has 1 panel an example, and choice on a 3x3 grid needs its first 8/],
  [{ scramble: 1 }, /an image of labels is not one/],
  [{ holdOut: { layout: 'center_single' } }, /nothing can be held out/],
  [{ train: 2 }, /too small for 2 train images/],
  [{ folder: makeFolder(images(['a.png'])) }, /has images but no labels. Add a labels.csv/],
  [{ folder: makeFolder() }, /holds no images/],
])('request %# is refused with %s', async (changes, message) => {
  await expect(load(withTable(plain), changes)).rejects.toThrow(message);
});

test("the worked example's label is whether its corner tiles match", async () => {
  const folder = makeFolder();
  const script = fileURLToPath(new URL('../../../docs/examples/tiles.js', import.meta.url));
  execFileSync(process.execPath, [script, folder, '20']);
  const { train, outputs } = await load(folder, { size: 12 });
  expect([outputs, sum(train.labels)]).toEqual([['same'], 6]);
  train.ids.forEach((id, at) => {
    const pixels = readExample(join(folder, id), { task: 'labels', width: 12, height: 12 });
    expect([...pixels]).toEqual([...train.pixels.subarray(at * 144, (at + 1) * 144)]);
    expect(train.labels[at]).toBe(Number(Math.abs(pixels[0] - pixels[143]) < 30));
  });
});
