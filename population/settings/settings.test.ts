import {
  baseLibrary,
  gridLibrary,
  libraryToJson,
  withConditionalArity,
  withRecursion,
} from '../../dsl/index.js';
import { puzzleSettings, writePuzzles } from '../../raven/index.js';
import { scratchFolder } from '../../scripts/gssnn.fixture.js';
import { conflicts, resolveSettings } from './settings.js';

test('the paper preset has the published settings', () => {
  expect(resolveSettings({ preset: 'paper' })).toMatchObject({
    network: 'paper',
    population: 50,
    iterations: 5,
    baselines: 50,
    fitness: 'train-accuracy',
    survivors: 'retrain',
    search: { inherit: 0, maxSize: 150, maxDiff: 0.5 },
    learning: { inventions: 3, maxArity: 2 },
    data: { task: 'constant-color', train: 128, validation: 1200 },
    training: { epochs: 16, batchSize: 8, learningRate: 1e-3, weightDecay: 0, schedule: 'plateau' },
  });
});

test('the network and the task bring their own defaults, and overrides still win', () => {
  expect(resolveSettings({ network: 'paper' }).training.schedule).toBe('plateau');
  expect(
    resolveSettings({ network: 'grounded', data: { task: 'choice' }, training: { epochs: 3 } }),
  ).toMatchObject({
    data: { train: 2000 },
    grounded: { encoder: 'profile' },
    training: { epochs: 3, schedule: 'cosine' },
  });
});

test.each([
  [{ populaton: 3 }, 'There is no setting populaton. Did you mean population?'],
  [{ training: { epoch: 3 } }, 'Did you mean training.epochs?'],
  [{ epochs: 3 }, 'Did you mean training.epochs?'],
  [{ grid: '2x3' }, 'grounded.grid cannot be "2x3"'],
  [{ data: { puzzles: { bakgrounds: [0] } } }, 'data.puzzles.backgrounds?'],
  [{ workers: 2 }, 'the flag --workers'],
  [{ population: 1 }, 'population cannot be 1'],
  [{ preset: 'constructor' }, 'preset cannot be "constructor"'],
  [{ data: { train: '128' } }, 'data.train cannot be "128"'],
  [{ data: 3 }, 'data cannot be 3'],
  [{ earlyStop: 0.1, fitness: 'train-loss' }, 'Set fitness to cross-validation'],
  [{ folds: 10, data: { train: 12 } }, '10 folds need 20 images, and there are 12'],
])('%j is refused', (overrides, message) => {
  expect(() => resolveSettings(overrides)).toThrow(message);
});

test('conflicts name only what would change', () => {
  const settings = resolveSettings({ seed: 3 });
  expect(conflicts(settings, { seed: 3, preset: 'quick' })).toEqual([]);
  expect(conflicts(settings, { data: { balance: true } })).toEqual([
    'data.balance is false, not true',
  ]);
});

const PORT_PROGRAM = '(push (add (connect identity)))';

test.each([
  [{}, 'grounded'],
  [{ grid: { rows: 2, columns: 2 } }, 'grounded'],
  [{ preset: 'raven' }, 'relational'],
  [{ data: { task: 'choice' } }, 'relational'],
  [{ preset: 'standard', data: { task: 'sudoku' } }, 'relational'],
  [{ include: ['(group (orbit right pick))'] }, 'relational'],
  [{ library: libraryToJson(gridLibrary) }, 'relational'],
  [{ data: { task: 'choice' }, include: [PORT_PROGRAM] }, 'grounded'],
  [{ data: { task: 'choice' }, library: libraryToJson(baseLibrary) }, 'grounded'],
  [{ data: { task: 'choice' }, grounded: { hidden: 8 } }, 'grounded'],
  [{ data: { task: 'choice' }, preset: 'paper' }, 'paper'],
])('overrides %# get the network that suits them', (overrides, network) => {
  expect(resolveSettings(overrides).network).toBe(network);
});

test('the raven preset trains on 700 puzzles of choice, unless told otherwise', () => {
  expect(resolveSettings({ preset: 'raven' }).data).toMatchObject({ task: 'choice', train: 700 });
  expect(resolveSettings({ preset: 'raven', data: { train: 4200 } }).data.train).toBe(4200);
});

test('a grid goes to the network in use, and a pattern task has its own', () => {
  const grid = { rows: 2, columns: 4 };
  expect(resolveSettings({ grid }).grounded.grid).toEqual(grid);
  expect(resolveSettings({ data: { task: 'mirror' } }).relational.grid).toEqual({
    rows: 6,
    columns: 6,
  });
  const settings = resolveSettings({ grid, data: { task: 'mirror' } });
  expect(settings.relational.grid).toEqual(grid);
  expect(conflicts(settings, { grid })).toEqual([]);
  expect(conflicts(settings, { grid: { rows: 4, columns: 4 } })).toEqual([
    'relational.grid.rows is 2, not 4',
  ]);
});

const scratch = scratchFolder();

test('a folder of puzzles with a grid keeps the grounded network for constant-color', async () => {
  await writePuzzles({
    settings: puzzleSettings(),
    seed: 0,
    count: 20,
    folder: scratch,
    workers: 1,
  });
  const given = { grid: { rows: 3, columns: 3 }, data: { folder: scratch } };
  expect(resolveSettings(given)).toMatchObject({
    network: 'grounded',
    data: { task: 'constant-color' },
  });
});

test('an encoder of the relational network is refused beside a port program', () => {
  expect(() =>
    resolveSettings({ include: [PORT_PROGRAM], relational: { encoder: 'pixels' } }),
  ).toThrow('Leave out --encoder');
});

test('a library is the same one, though an earlier release wrote its types', () => {
  const library = libraryToJson(withConditionalArity(withRecursion(), 4));
  const settings = resolveSettings({ library });
  expect(conflicts(settings, { library: libraryToJson(withRecursion()) })).toEqual([]);
  expect(conflicts(settings, { library: libraryToJson(baseLibrary) })).toEqual([
    'the library differs',
  ]);
});
