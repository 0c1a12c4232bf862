import { decode } from 'fast-png';
import { loadData, resolveSettings } from '../population/index.js';
import { loadPicture } from './picture.js';

test('a choice puzzle is shown as its matrix, with the answer in the last place', async () => {
  const data = { task: 'choice', train: 8, validation: 1, test: 1 } as const;
  const settings = resolveSettings({ data, efficiency: [] });
  const { width, pixels, labels } = (await loadData(settings)).train;
  const panel = (index: number): Buffer =>
    Buffer.from(pixels.subarray(index * width ** 2, (index + 1) * width ** 2));
  const { tiles } = (await loadPicture(settings))!;
  expect(tiles.map((tile) => Buffer.from(decode(tile).data).toString('hex'))).toEqual(
    [0, 1, 2, 3, 4, 5, 6, 7, 8 + labels.indexOf(1)].map((i) => panel(i).toString('hex')),
  );
});
