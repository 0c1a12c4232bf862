// TensorFlow.js is CommonJS. Imported directly, all of it is first scanned for the names that it
// exports, which adds a quarter of a second to every command and worker.
/* eslint-disable @typescript-eslint/no-require-imports */
import tf = require('@tensorflow/tfjs-core');
// The core's build for Node has no gradients. This is the smallest package that registers them.
require('@tensorflow/tfjs-layers');
// The backend that is current while no engine is at work.
require('@tensorflow/tfjs-backend-cpu');
export = tf;
