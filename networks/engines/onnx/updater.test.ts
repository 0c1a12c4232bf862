import { adamInputs, adamState, adamUpdates } from '../../training/adam.js';
import { matrix } from '../../model/arrays.js';
import { withSession } from '../engine.js';
import { selectEngine } from '../select.js';
import { findLoops } from './fusion.js';
import { trace } from './trace.js';
import tf from '../../tf.cjs';

const wave = (rows, columns, phase) =>
  matrix(rows, columns, (i, j) => Math.sin(phase + i + 0.37 * j));

/** Two large weights, and one that is small or whose size the lanes do not divide. */
const stateFrom = (phase) => {
  const weights = {
    a: wave(128, 256, phase),
    b: wave(256, 256, phase + 1),
    small: wave(2, 2, phase),
    odd: wave(183, 183, phase),
  };
  return adamState(weights, Object.keys(weights));
};

const descent = {
  key: 'descent',
  apply: (state, inputs) => {
    const { a, b, small, odd } = state;
    const gradients = { a: tf.matMul(a, b), b: tf.tanh(b), small: tf.tanh(small), odd };
    return { updates: adamUpdates(state, gradients, inputs), outputs: { total: tf.sum(small) } };
  },
};

async function descend(name, state) {
  const { engine } = await selectEngine(name);
  return withSession(engine, descent, state, async (session) => {
    for (const step of [1, 2, 3]) await session.run(adamInputs(step, 0.01, 0.1));
    return Promise.all(Object.keys(state).map((key) => session.read(key)));
  });
}

test('a large weight and its moments are updated in one loop', () => {
  const { updates } = trace(descent, stateFrom(0), adamInputs(1, 0.01, 0.1));
  expect(findLoops(updates).map((loop) => Object.keys(loop.updates).sort())).toEqual([
    ['a', 'a:squares', 'a:sum'],
    ['b', 'b:squares', 'b:sum'],
  ]);
});

test('updating in place agrees with eager execution, and sessions share nothing', async () => {
  const states = [stateFrom(0), stateFrom(5)];
  const results = [await descend('onnx', states[0]), await descend('onnx', states[1])];
  for (const [i, state] of states.entries()) {
    const expected = await descend('wasm', state);
    const errors = expected.map(
      (values, k) =>
        values.reduce((sum, value, at) => sum + Math.abs(value - results[i][k][at]), 0) /
        values.reduce((sum, value) => sum + Math.abs(value), 0),
    );
    expect(Math.max(...errors)).toBeLessThan(1e-4);
  }
  expect(states[0].a.data.slice(0, 99)).toEqual(stateFrom(0).a.data.slice(0, 99));
});
