import * as tf from '@tensorflow/tfjs';
import { loadBackend } from './backend.js';
import { startEager } from './eager.js';
import type { Engine } from './engine.js';

/**
 * The backend's matrix product is about ten times slower with a transposition flag, which every
 * gradient sets. This replaces it with one that transposes first.
 */
function transposeBeforeProducts(): void {
  const product = tf.getKernel(tf.BatchMatMul, 'wasm');
  tf.unregisterKernel(tf.BatchMatMul, 'wasm');
  tf.registerKernel({
    ...product,
    kernelFunc: ({ inputs, attrs = {}, backend }) => {
      const copies: tf.TensorInfo[] = [];
      const arrange = (x: tf.TensorInfo, transpose: unknown): tf.TensorInfo => {
        if (!transpose) return x;
        const perm = x.shape.map((_, axis) => axis);
        perm.push(...perm.splice(-2).reverse());
        const { kernelFunc } = tf.getKernel(tf.Transpose, 'wasm');
        const copy = kernelFunc({ inputs: { x }, attrs: { perm }, backend }) as tf.TensorInfo;
        copies.push(copy);
        return copy;
      };
      const { a, b } = inputs as Record<string, tf.TensorInfo>;
      const result = product.kernelFunc({
        inputs: { a: arrange(a, attrs.transposeA), b: arrange(b, attrs.transposeB) },
        attrs: { transposeA: false, transposeB: false },
        backend,
      });
      for (const copy of copies) (backend as tf.KernelBackend).disposeData(copy.dataId);
      return result;
    },
  });
}

/** Eager TensorFlow.js on WebAssembly: slow, but it installs everywhere. */
export async function openWasm(): Promise<Engine> {
  await import('@tensorflow/tfjs-backend-wasm');
  transposeBeforeProducts();
  await loadBackend('wasm');
  return {
    name: 'wasm',
    hasGpu: false,
    start: (computation, state) => startEager('wasm', computation, state),
  };
}
