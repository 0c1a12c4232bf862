import { selectEngine } from '../engines/select.js';
import { neighbourhoods } from '../model/layers.js';
import { winograd } from './winograd.js';
import tf from '../tf.cjs';

test.each([
  [8, 8],
  [3, 6],
  [1, 1],
])(
  "on %i by %i positions, both ways to convolve equal TensorFlow.js's conv2d",
  async (height, width) => {
    await selectEngine('wasm');
    const x = tf.randomUniform([2, height, width, 3], -1, 1, 'float32', 1);
    const filter = tf.randomUniform([3, 3, 3, 5], -1, 1, 'float32', 2);
    const expected = [...tf.conv2d(x, filter, 1, 'same').dataSync()].map((y) =>
      expect.closeTo(y, 4),
    );
    const [rows, columns] = [tf.reshape(x, [2, -1, 3]), tf.reshape(filter, [27, 5])];
    expect([...winograd(rows, columns, height, width).dataSync()]).toEqual(expected);
    const patches = tf.reshape(neighbourhoods(rows, height, width), [-1, 27]);
    expect([...tf.matMul(patches, columns).dataSync()]).toEqual(expected);
  },
);
