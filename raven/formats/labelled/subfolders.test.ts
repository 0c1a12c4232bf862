import { read } from './listing.fixture.js';

const pair = (folder: string) => `${folder}/cat/1.png ${folder}/dog/1.png`;

test.each([
  ['training_set', 'test_set'],
  ['Train+Data', 'Test+Data'],
  ['seg_train/seg_train', 'seg_test/seg_test'],
  ['trainset', 'TestSet'],
  ['train2017', 'test2017'],
  ['pets/train', 'pets/test'],
  ['archive/pets/v2/images/train/images', 'archive/pets/v2/images/test/images'],
  ['train_test_split/trainval', 'train_test_split/hold-out'],
  ['unterricht', 'test'],
  ['mnisttrain', 'mnisttest'],
  ['Trainingsdaten', 'Testdaten'],
  ['entrenamiento', 'prueba'],
  ['训练集', '测试集'],
])('%s and %s are splits', (train, held) => {
  expect(read(`${pair(train)} ${pair(held)}`)).toMatchObject({
    labels: 'cat:test dog:test cat dog'.replace(/(.*test) (.*)/, train < held ? '$2 $1' : '$1 $2'),
    notes: '',
  });
});

test.each([
  ['Q/1.png q/1.png r/1.bmp', 'Q q r', ''],
  ['Cat/1.png cat/1.png dog/1.png', 'Cat cat dog', 'meant to be different: "Cat" and "cat"'],
  ['01/1.png 1/2.png 2/1.png', '1 1 2', ''],
  ['car/1.png test_tube/1.png train/1.png', 'car test_tube train', ''],
  ['car/1.png train/1.png', 'car train', ''],
  ['invalid/1.png valid/1.png', 'invalid valid', ''],
  ['sorted/1.png unsorted/1.png', 'sorted unsorted', ''],
  ['test/train/1.png train/bus/1.png train/train/1.png', 'train:test bus train', ''],
  [`${pair('train')} val/Cat/1.png`, 'cat dog cat:validation', ''],
  ['cat/test/1.png cat/train/1.png dog/train/1.png', 'cat:test cat dog', ''],
  ['test_cats/1.png train_cats/1.png train_dogs/1.png', 'cats:test cats dogs', ''],
  ['cat/1.png dog/1.png test/cat/1.png', 'cat dog cat:test', ''],
  [
    'train/n1/images/1.png train/n2/images/1.png val/images/1.png',
    'n1 n2',
    '1 val/images has no labels',
  ],
  [`${pair('train')} test/1.png`, 'cat dog', '1 test has no labels'],
  [`${pair('train')} test/unknown/1.png`, 'cat dog', '1 test/unknown has no labels'],
  [`${pair('seg_train')} seg_pred/seg_pred/1.png`, 'cat dog', '1 seg_pred/seg_pred has no labels'],
  ['cat/1.png dog/1.png test/1.png', 'cat dog', '1 test has no labels'],
  ['Unlabelled/1.png cat/1.png dog/1.png', 'cat dog', '1 Unlabelled has no labels'],
  [`cat/1.png dog/1.png ${pair('pets')}`, 'cat dog', '2 pets repeats the class folders'],
  [`${pair('train')} ${pair('xray/train')}`, 'cat dog', '2 xray is not named train, val or test'],
  [
    `docs/1.png ${pair('pets/train')} pets/val/dog/1.png`,
    'cat dog dog:validation',
    '1 docs is outside pets',
  ],
  ['a/1.png b/1.png c/1.heic', 'a b', '1 HEIC images cannot be read'],
  ['a/1.png b/1.png a/Thumbs.db __MACOSX/a/._1.png', 'a b', '1 not an image'],
  [`${pair('a')} ${pair('b')}`, 'a a b b', 'Every class has the subfolders cat, dog'],
  [
    'test1/1.png train/cat.0.png train/cat.1.png train/dog.0.png train/dog.1.png',
    'cat cat dog dog',
    '1 test1 has no labels',
  ],
])('%s has the labels %s', (images, labels, note) => {
  expect(read(images)).toMatchObject({ labels, notes: note && expect.stringContaining(note) });
});

test.each([
  [`${pair('train')} test/cat/1.png test/dogs/1.png`, /has test\/dogs, but .* If it is "dog"/],
  [`${pair('train')} val/val/dogs/1.png`, /has val\/val\/dogs, but/],
  ['train/1.png test/1.png', /has images but no labels/],
  ['train_images/1.png test_images/1.png sample/1.png', /has images but no labels/],
  ['IMG_1.png IMG_2.png DSC_1.png DSC_2.png', /has images but no labels/],
  [`${pair('val')} ${pair('test')}`, /nothing to train on/],
  [
    ['a', 'b'].map((set) => `${pair(`${set}/train`)} ${pair(`${set}/val`)}`).join(' '),
    /several datasets: a, b/,
  ],
  ['pets.zip', /Unpack pets.zip/],
])('%s is refused', (images, message) => {
  expect(() => read(images)).toThrow(message);
});

test.each([
  [`${pair('test_set')} ${pair('training_set')}`, 'test_set test_set training_set training_set'],
  ['Q/1.png q/1.png r/1.png s/1.bmp', 'Q Q r'],
  [`${pair('train')} test/images/1.png`, 'images:test cat dog'],
  ['a/1.png b/1.png c/d/e/f/g/1.png', 'a b'],
])('reader 1 still reads %s as %s', (images, labels) => {
  expect(read(images, { 'train.csv': 'file,label\na/1.png,x' }, { reader: 1 }).labels).toBe(labels);
});
