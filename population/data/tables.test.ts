import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { range, sum } from 'd3';
import { inputOf, keep, relationalModel, tablesOf } from '../../networks/index.js';
import { generatePuzzle, puzzleSettings, readColourExample } from '../../raven/index.js';
import { reference, withReference } from '../../raven/scratch.fixture.js';
import { setupOf } from '../settings/request.js';
import { resolveSettings } from '../settings/settings.js';
import { digestOf } from './data.js';
import { loadData } from './load.js';
import { keepingOf } from './tables.js';

const problem = { height: 16 * 160, width: 160, outputs: 8, kind: 'choice' };
const settings = resolveSettings({ data: { task: 'choice', train: 14, validation: 1, test: 1 } });
const model = relationalModel(settings.relational, problem, { encoder: 'objects', relations: [] });

/** The number of objects that were found in each panel of each example. */
function countsIn(examples) {
  const { shape, data } = inputOf(model, examples);
  const [puzzles, objects, panels, values] = shape;
  return range(puzzles).map((puzzle) =>
    range(panels).map((panel) =>
      sum(range(objects), (rank) => data[((puzzle * objects + rank) * panels + panel) * values]),
    ),
  );
}

test("a dataset's tables hold the shapes that the generator drew", async () => {
  const { train } = await loadData(setupOf(settings), { workers: 1 });
  const drawn = train.ids.map((id) => {
    const { panels } = generatePuzzle(
      puzzleSettings({ preset: 'i-raven' }),
      0,
      Number(/\d+$/.exec(id)),
    );
    return panels.slice(0, 8).map((panel) => panel.flat().length);
  });
  expect(countsIn(train).map((counts) => counts.slice(0, 8))).toEqual(drawn);
});

withReference("segmentation finds every shape in the original generator's panels", async () => {
  const files = readdirSync(reference, { recursive: true }).filter((name) => name.endsWith('.npz'));
  expect(files).toHaveLength(21);
  for (const path of files.map((name) => join(reference, name))) {
    const panels = readFileSync(path.replace(/npz$/, 'xml'), 'utf8').split('<Panel>').slice(1);
    const picture = readColourExample(path, { ...problem, task: 'choice' });
    const keeping = keepingOf(settings, problem);
    expect(countsIn({ tables: tablesOf([await keep(picture, keeping)], keeping) })).toEqual([
      panels.map((panel) => panel.split('<Entity ').length - 1),
    ]);
  }
});

test.each([
  ['choice', '1ad557f6b7496389'],
  ['constant-color', 'fd9fb5c45d0e1fa5'],
  ['mirror', 'a2a8c527d191c41e'],
] as const)('the tables of %s are those that saved runs began with', async (task, digest) => {
  const data = { task, train: 16, validation: 2, test: 2 };
  const pinned = resolveSettings({ network: 'relational', efficiency: [], seed: 4, data });
  expect(digestOf(await loadData(setupOf(pinned), { workers: 1 })).slice(0, 16)).toBe(digest);
});
