import { availableParallelism } from 'node:os';
import { resolveModelSetup } from '../settings/benchmark.js';
import { setupOf } from '../settings/request.js';
import { checkSettings, combineOverrides } from '../settings/settings.js';
import { checkMemory, trainersFitting } from './memory.js';
import { train } from './train-one.js';

const GB = 2 ** 30;
const engine = (name) => ({ name, hasGpu: false });
const few = { train: 8, validation: 2, test: 2 };
// Pattern tasks are the quickest to open.
const base = {
  efficiency: [],
  data: { task: 'mirror', size: 128, ...few },
  grounded: { grid: { rows: 3, columns: 3 } },
};
const setupWith = (overrides) => setupOf(checkSettings(combineOverrides(base, overrides)));

// prettier-ignore
test.each([
  ['lower paper.channels from 4096.', { network: 'paper', paper: { channels: 4096, dropout: 0.1 } }],
  ['lower data.size from 2048.', { network: 'paper', data: { size: 2048 } }],
  ['raise paper.patch from 1.', { network: 'paper', paper: { patch: 1 } }],
  ['lower data.size from 4096, or lower grounded.bins from 256.', { grounded: { bins: 256 }, data: { size: 4096 } }],
  ['lower training.batchSize from 4096', { grounded: { hidden: 1024 }, training: { batchSize: 4096 }, data: { train: 4096 } }],
  ['lower data.train from 90000', { data: { train: 90_000, size: 208 } }],
  ['lower relational.traits from 64', { network: 'relational', relational: { encoder: 'objects', foci: 64, traits: 64, hidden: 256 }, training: { batchSize: 1024 }, data: { train: 1024 } }],
])('what does not fit in 3 GB gets the advice "%s"', (advice, overrides) => {
  const check = () => checkMemory(engine('onnx'), setupWith(overrides), { limit: 3 * GB });
  expect(check).toThrow(advice);
});

test("an engine's own limit holds on any machine, and only for that engine", () => {
  const settings = setupWith({ grounded: { bins: 256 }, data: { size: 2400 } });
  const check = (name) => checkMemory(engine(name), settings, { limit: 1000 * GB });
  expect(() => check('wasm')).toThrow(/wasm engine has room for 4 GB.*data.size/);
  expect(check('onnx').bytes).toBeGreaterThan(GB);
});

test('workers that do not fit are fewer by default, and refused if they were asked for', () => {
  // One such training was measured at 1.36 GB.
  const settings = setupWith({ grounded: { bins: 128 }, data: { size: 1536 } });
  const fitting = (options, limit) =>
    trainersFitting(engine('onnx'), settings, options, limit * GB);
  expect(fitting({ workers: 4 }, 6)).toBe(4);
  expect(() => fitting({ workers: 4 }, 3)).toThrow('Give --workers 2');
  const notices = [];
  expect(fitting({ onNotice: (line) => notices.push(line) }, 2)).toBe(1);
  expect(notices).toHaveLength(availableParallelism() > 1 ? 1 : 0);
  expect(fitting({ workers: 4, queue: 'redis://' }, 1)).toBe(4);
});

test("the need of one of RAVEN's models is near its measured peak, and grows with its size", () => {
  const check = (size, limit) =>
    checkMemory(
      engine('onnx'),
      resolveModelSetup({ data: { size, train: 32, validation: 2, test: 2 } }, 'lstm'),
      {
        design: { benchmark: 'lstm' },
        limit: limit * GB,
      },
    );
  // This training was measured at 0.48 GB.
  expect(() => check(80, 0.55)).not.toThrow();
  expect(() => check(80, 0.3)).toThrow('Training needs about');
  expect(() => check(1000, 8)).toThrow(/at least.*lower data.size from 1000/);
});

test('train refuses before it draws an image', async () => {
  const settings = {
    network: 'paper',
    paper: { patch: 1 },
    data: { ...few, size: 4096 },
  };
  await expect(train({ settings })).rejects.toThrow(/Training needs at least .* GB.*data.size/);
});
