import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { decode } from 'fast-png';
import { loadData, resolveSettings, setupOf } from '../../population/index.js';
import { encodeColourPng } from '../../raven/index.js';
import { loadPicture } from './picture.js';

test('a choice puzzle is shown as its matrix, with the answer in the last place', async () => {
  const data = { task: 'choice', train: 8, validation: 1, test: 1 } as const;
  const settings = resolveSettings({ network: 'grounded', data, efficiency: [] });
  const { tables, labels } = (await loadData(setupOf(settings))).train;
  const {
    shape: [, , width],
    data: pixels,
  } = tables.pixels;
  const panel = (index: number): Buffer =>
    Buffer.from(pixels.subarray(index * width ** 2, (index + 1) * width ** 2));
  const { tiles } = (await loadPicture(settings))!;
  expect(tiles.map((tile) => Buffer.from(decode(tile).data).toString('hex'))).toEqual(
    [0, 1, 2, 3, 4, 5, 6, 7, 8 + labels.indexOf(1)].map((i) => panel(i).toString('hex')),
  );
});

test("a relational run's picture keeps its colour and its shape", async () => {
  const folder = mkdtempSync(join(tmpdir(), 'gssnn-'));
  try {
    const [width, height] = [64, 16];
    for (const [label, name] of ['no', 'yes'].entries()) {
      mkdirSync(join(folder, name));
      for (let i = 0; i < 10; i++) {
        const pixels = new Uint8Array(3 * width * height).map(
          (_, at) => [200 * label, i, (at / 3) % width < width / 2 ? 50 : 150][at % 3],
        );
        const png = encodeColourPng({ width, height, channels: 3, pixels });
        writeFileSync(join(folder, name, `${i}.png`), png);
      }
    }
    const settings = resolveSettings({ data: { folder }, grid: { rows: 1, columns: 2 } });
    const { aspect, tiles } = (await loadPicture(settings))!;
    const corners = tiles.map((tile) => decode(tile).data).map(([red, , blue]) => [red, blue]);
    expect({ aspect, corners }).toEqual({
      aspect: 2,
      corners: [
        [200, 50],
        [200, 150],
      ],
    });
  } finally {
    rmSync(folder, { recursive: true });
  }
});
