import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { range } from 'd3';
import { encodePng } from '../../raven/index.js';
import { folderMaker } from '../../raven/scratch.fixture.js';
import { call, callError } from '../call.fixture.js';

// Every picture is the same noise. Only the categories of its three boxes tell the classes apart.
const noise = encodePng(
  Uint8Array.from(range(48 * 48), (at) => (at * at) % 251),
  48,
  48,
);
const names = range(12).map((at) => `${at % 2 ? 'twins' : 'apart'}/${at}.png`);
const cocoOf = (left: number) =>
  JSON.stringify({
    images: names.map((file_name, id) => ({ id, file_name })),
    annotations: range(12).flatMap((image_id) =>
      [0, 1, image_id % 2 ? 0 : 2].map((category_id, at) => ({
        image_id,
        category_id,
        bbox: [left + 14 * at, 9, 8, 8],
      })),
    ),
  });
const folderOf = folderMaker();
const folder = folderOf({
  ...Object.fromEntries(names.map((name) => [name, noise])),
  'coco.json': cocoOf(2),
});
const scratch = folderOf({
  'c.json': '{"iterations": 1, "screen": {"programs": 200, "rounds": 1}}',
});

test('data counts the given objects, and draws them', async () => {
  const sheet = join(scratch, 'sheet.svg');
  const { stdout } = await call('data', folder, '--sheet', sheet, '--workers', '1', '--json');
  expect(JSON.parse(stdout)).toMatchObject({
    regions: 'objects',
    reason: 'they are given',
    objects: { least: 3, median: 3, most: 3, overfull: 0, notDrawings: 0 },
  });
  expect(readFileSync(sheet, 'utf8').match(/>3<\/text>/g)).toHaveLength(12);
  const without = await call('data', folder, '--objects', 'none', '--workers', '1');
  expect(without.stdout).toContain('Regions: cells, since the pictures are not drawings');
});

test('a run learns from categories, and predict asks for the objects', async () => {
  const out = join(scratch, 'run');
  await call(
    'evolve',
    '--data',
    folder,
    '--config',
    join(scratch, 'c.json'),
    '--out',
    out,
    '--workers',
    '1',
  );
  const images = names.slice(0, 2).map((name) => join(folder, name));
  expect(await callError('predict', out, ...images)).toContain('Give --objects');
  writeFileSync(join(scratch, 'new.json'), cocoOf(5));
  const { stdout } = await call('predict', out, ...images, '--objects', join(scratch, 'new.json'));
  expect(stdout).toMatch(/0.png +apart.*\n.*1.png +twins/);
});
