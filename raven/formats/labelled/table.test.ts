import { range } from 'd3';
import { read } from './listing.fixture.js';

/** A labels.csv for a.png, b.png and so on, from its headings and each row's other cells. */
function withColumns(header: string, rows: string[], choices = {}) {
  const names = rows.map((_, at) => `${String.fromCharCode(97 + at)}.png`);
  const lines = [`file,${header}`, ...rows.map((row, at) => `${names[at]},${row}`)];
  return read(names.join(' '), { 'labels.csv': lines.join('\n') }, choices);
}

test.each([
  ['label', ['1', '1.0', '02', '2', '3'], '1 1 2 2 3'],
  ['label', ['Q', 'q', 'r'], 'Q q r'],
  ['label', ['cat', 'NA', 'dog', '', 'nan', '#N/A', 'None', '?'], 'cat dog'],
  ['label', ['EU', 'NA'], 'EU NA'],
  ['label', ['None', 'Mild'], 'None Mild'],
  ['label', ['+', '-'], '+ -'],
  ['label', ['apple', 'apple pie', 'very ripe apple'], 'apple apple pie very ripe apple'],
  [
    'labels',
    ['golden retriever', 'labrador retriever', 'pug'],
    'golden retriever labrador retriever pug',
  ],
  ['tags', ['red round', 'red', ''], '{red,round} {red} {}'],
  ['tags', [`"['red', 'big one']"`, `['red']`, '[]'], '{big one,red} {red} {}'],
  ['kinds', ['"[""a"", ""b""]"', `['a' 'c']`, '"[1, 2]"'], '{a,b} {a,c} {1,2}'],
  ['label', [`['cat']`, `['dog']`], 'cat dog'],
  ['label', ['"[1, 0, 0]"', '"[0, 1, 0]"', '[0. 0. 1.]'], '0 1 2'],
  ['Finding Labels', ['Mass|Edema', 'Mass', 'No Finding'], '{Edema,Mass} {Mass} {No Finding}'],
  ['Target', ['16 0', '0', '16'], '{0,16} {0} {16}'],
  ['bus,car,train', ['1,0,0', '0,1,0', '0,0,1'], 'bus car train'],
  ['bus,car,train', ['1,1,0', '0,1,0', '0,0,1'], '{bus,car} {car} {train}'],
  ['a,b', ['0,1', '1,0'], 'b a'],
  ['invalid,valid', ['1,0', '0,1'], 'invalid valid'],
  ['red,round', ['x,x', ',x', ','], '{red,round} {round} {}'],
  ['red,round', ['1,1', 'NA,1', '0,0'], '{red,round} {}'],
  ['ripe,is_valid', ['0,False', '1,False', '0,True'], '{} {ripe} {}:validation'],
  ['label,is_training_img', ['x1,1', 'x2,1', 'x1,0'], 'x1 x2 x1:test'],
  ['Usage,emotion', ['Training,sad', 'Training,glad', 'PublicTest,sad'], 'sad glad sad:test'],
  ['label,data set', ['car,train', 'train,train', 'car,valid'], 'car train car:validation'],
  ['label,part', ['cat,', 'dog,', 'cat,test'], 'cat dog cat:test'],
  ['label,notes', ['cat,', 'dog,', 'cat,test'], 'cat dog cat'],
  ['class_id,class_name,width', ['0,cat,64', '1,dog,32', '0,cat,48'], 'cat dog cat'],
  ['Unnamed: 0,kfold,kind', ['0,0,cat', '1,1,dog', '2,1,cat'], 'cat dog cat'],
])('under %s, %j are %s', (header, rows, labels) => {
  expect(withColumns(header, rows).labels).toBe(labels);
});

test.each([
  ['age', ['20.5', '21.37', '22.7'], /3 different values under age .* not classes/],
  ['caption', range(8).map((at) => `photo of ${at}`), /8 different values under caption/],
  [
    'label,class',
    ['0,0', '1,1', '0,2'],
    /could be the label: label, class. Choose one with --label-column/,
  ],
  [
    'label,split',
    ['cat,train', 'dog,train', 'dogs,test'],
    /class "dogs" on line 4, but no training/,
  ],
  ['label,part', ['a,train', 'b,train', 'a,test', 'b,test', 'a,tset'], /split "tset" on line 6/],
])('under %s, %j are refused', (header, rows, message) => {
  expect(() => withColumns(header, rows)).toThrow(message);
});

test('the user chooses columns by heading or number', () => {
  const rows = ['0,x,1', '1,y,0', '0,y,0'];
  const labels = (choices) => withColumns('label,class,val', rows, choices).labels;
  expect(labels({ labelColumns: ['label', 'val'] })).toBe('{val} {label} {}');
  expect(labels({ labelColumns: ['2'], splitColumn: 'VAL' })).toBe('{}:validation {label} {}');
  expect(() => labels({ labelColumns: ['kind'] })).toThrow(
    'Give --label-column one of: label, class',
  );
});

test.each([
  [
    "Kaggle's train.csv",
    'test_images/1.png train_images/1.png train_images/2.png',
    {
      'train.csv': 'image_id,label\n1.png,cat\n2.png,dog',
      'test.csv': 'image_id,width\n1.png,8',
      'sample_submission.csv': 'image_id,label\n1.png,cat',
    },
    'cat dog',
    '1 train.csv does not list them',
  ],
  [
    'a table for each split, of numbers that lost their zeros',
    'images/001.png images/002.png images/003.png',
    { 'train_labels.csv': ',id_code,kind\n1,2,b\n2,1,a', 'valid.tsv': 'id_code\tkind\n3\ta' },
    'a b a:validation',
    '',
  ],
  [
    "Hugging Face's metadata",
    'data/test/1.png data/train/1.png data/train/2.png',
    {
      'data/train/metadata.jsonl':
        '{"file_name":"1.png","label":3}\n\n{"file_name":"2.png","label":7}\n',
      'data/test/metadata.csv': 'file_name,label\n1.png,7',
    },
    '7:test 3 7',
    '',
  ],
  [
    "Roboflow's _classes.csv",
    'train/1.png train/2.png train/3.png train/4.png valid/1.png',
    {
      'train/_classes.csv':
        'filename, Unlabeled, a, b, c\n1.png, 0, 1, 0, 0\n2.png, 0, 0, 1, 0\n3.png, 0, 0, 0, 1\n4.png, 1, 0, 0, 0',
      'valid/_classes.csv': 'filename, b, c\n1.png, 0, 1',
    },
    'a b c c:validation',
    '1 no label in the label files, first on line 5 of train/_classes.csv',
  ],
  [
    'a list with spaces, and paths from another computer',
    'img/a.png img/b.png',
    { 'train.txt': '/home/me/img/a.png cat\nC:\\me\\b.png dog' },
    'cat dog',
    '',
  ],
  [
    'a table over folders that are mere parts',
    'images_part_1/a.png images_part_2/b.png',
    { 'HAM_metadata.csv': 'image_id,kind\na,nv\nb,mel' },
    'nv mel',
    '',
  ],
  [
    'class folders beside a table of other facts',
    'cat/a.png dog/b.png',
    { 'info.csv': 'file,camera\na.png,x100\nb.png,z6', 'labels.csv': 'id,name\n0,cat\n1,dog' },
    'cat dog',
    'the classes come from the folders, unless --labels names it',
  ],
  [
    'class folders, with a table of their splits',
    'cat/a.png cat/b.png dog/c.png',
    { 'splits.csv': 'file,part\na.png,train\nb.png,test\nc.png,train' },
    'cat cat:test dog',
    '',
  ],
  [
    "Excel's code page",
    'é.png ü.png',
    { 'labels.csv': Buffer.from('file;label\n\xe9.png;c\x9cur\n\xfc.png;b\xeate', 'latin1') },
    'cœur bête',
    'read as Windows-1252',
  ],
])('%s', (_, images, others, labels, note) => {
  expect(read(images, others)).toMatchObject({
    labels,
    notes: note && expect.stringContaining(note),
  });
});

test('of two tables for the same images the user chooses one, or neither', () => {
  const tables = { 'ann.csv': 'file,label\na,x\nb,y', 'bob.csv': 'file,label\na,y\nb,x' };
  expect(() => read('a.png b.png', tables)).toThrow('both ann.csv and bob.csv');
  expect(read('a.png b.png', tables, { labels: ['bob.csv'] }).labels).toBe('y x');
  expect(read('p/a.png q/b.png', tables, { labels: ['folders'] }).labels).toBe('p q');
});

test.each([
  ['label', ['cat', 'NA', '2', '2.0'], 'cat NA 2 2.0'],
  ['ripe,is_valid', ['0,False', '1,True'], '{} {ripe,is_valid}'],
  ['p,q', ['0,1', '1,0'], '{q} {p}'],
  ['tags', ['red round', 'red', 'round'], 'red round red round'],
  ['age', ['20.5', '21.37', '22.7'], '20.5 21.37 22.7'],
])('reader 1 still reads %s, %j as %s', (header, rows, labels) => {
  expect(withColumns(header, rows, { reader: 1 }).labels).toBe(labels);
});

test('a row of totals is no image, and a stray byte does not garble a UTF-8 file', () => {
  const table = 'file,ripe\na.png,1\nb.png,０\nTotal,1';
  expect(read('a.png b.png', { 'labels.csv': table }).labels).toBe('{ripe} {}');
  const mixed = Buffer.concat([Buffer.from('file,label\na.png,été\nb.png,'), Buffer.of(0xe9)]);
  expect(() => read('a.png b.png', { 'labels.csv': mixed })).toThrow('encoding, first on line 3');
});

test('a faulty table gives way to the folders only if it names the same classes', () => {
  const stale = (label) => ({ 'train.csv': `file,label\na.png,${label}\ngone.png,other` });
  expect(read('cat/a.png dog/b.png', stale('cat')).notes).toMatch(
    /from the folders, since train.csv/,
  );
  expect(() => read('cat/a.png dog/b.png', stale('old'))).toThrow(/gone.png.*--labels folders/);
});

test('the tables of two splits may head their labels differently', () => {
  const tables = {
    'train.csv': 'file,label\na.png,cat\nb.png,dog',
    'test.csv': 'file,class\nc.png,dog',
  };
  expect(read('a.png b.png c.png', tables).labels).toBe('cat dog dog:test');
});
