import { loadBackend } from './backend.js';
import { eagerEngine } from './eager.js';
import type { Engine } from './engine.js';
import { proven } from './failure.js';
import tf from '../tf.cjs';

/**
 * Replaces the backend's matrix product with one that avoids two faults:
 *
 * - It is about ten times slower with a transposition flag, which every gradient sets.
 * - It caches its right operand by storage, so a reshaped alias of an earlier one corrupts memory.
 */
function mendProducts(): void {
  const product = tf.getKernel(tf.BatchMatMul, 'wasm');
  const cachedShapes = new WeakMap<object, string>();
  tf.unregisterKernel(tf.BatchMatMul, 'wasm');
  tf.registerKernel({
    ...product,
    kernelFunc: ({ inputs, attrs = {}, backend }) => {
      const copies: tf.TensorInfo[] = [];
      const copy = (x: tf.TensorInfo, transpose: boolean): tf.TensorInfo => {
        const perm = x.shape.map((_, axis) => axis);
        perm.push(...perm.splice(-2).reverse());
        const { kernelFunc } = tf.getKernel(transpose ? tf.Transpose : tf.Identity, 'wasm');
        copies.push(kernelFunc({ inputs: { x }, attrs: { perm }, backend }) as tf.TensorInfo);
        return copies[copies.length - 1];
      };
      let { a, b } = inputs as Record<string, tf.TensorInfo>;
      const shape = String(b.shape);
      if (attrs.transposeA) a = copy(a, true);
      if (attrs.transposeB) b = copy(b, true);
      else if ((cachedShapes.get(b.dataId) ?? shape) !== shape) b = copy(b, false);
      else cachedShapes.set(b.dataId, shape);
      const flags = { transposeA: false, transposeB: false };
      const result = product.kernelFunc({ inputs: { a, b }, attrs: flags, backend });
      for (const { dataId } of copies) (backend as tf.KernelBackend).disposeData(dataId);
      return result;
    },
  });
}

/** Eager TensorFlow.js on WebAssembly: slow, but it installs everywhere. */
export async function openWasm(): Promise<Engine> {
  await import('@tensorflow/tfjs-backend-wasm');
  mendProducts();
  await loadBackend('wasm');
  return proven(eagerEngine('wasm'));
}
