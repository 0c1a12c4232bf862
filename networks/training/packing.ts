// For a small weight, the cost of an op or of a tensor passed to an engine outweighs its arithmetic.
// So during training the small weights travel, and are updated, as one vector.
import { volume, zeros, type Named, type NdArrays, type Tensors } from '../model/arrays.js';
import type { Model } from '../model/model.js';
import tf from '../tf.cjs';

const LARGEST_PACKED = 4096;
const PACK = 'small weights';

export interface Packing {
  /** The names in a packed set that are trained. */
  readonly trained: readonly string[];
  pack(arrays: NdArrays): NdArrays;
  unpack(arrays: NdArrays): NdArrays;
  packTensors(tensors: Tensors): Tensors;
  unpackTensors(tensors: Tensors): Tensors;
}

export function packingOf({ weights }: Model): Packing {
  const all = Object.keys(weights);
  const names = all.filter((name) => volume(weights[name].shape) <= LARGEST_PACKED);
  const shapes = names.map((name) => [...weights[name].shape]);
  const sizes = shapes.map(volume);
  const starts = sizes.reduce((ends, size, i) => [...ends, ends[i] + size], [0]);

  function packed<T>(named: Named<T>, join: (parts: T[]) => T): Named<T> {
    const large = Object.entries(named).filter(([name]) => !names.includes(name));
    return { ...Object.fromEntries(large), [PACK]: join(names.map((name) => named[name])) };
  }
  function unpacked<T>(
    { [PACK]: pack, ...large }: Named<T>,
    part: (pack: T, i: number) => T,
  ): Named<T> {
    return { ...large, ...Object.fromEntries(names.map((name, i) => [name, part(pack, i)])) };
  }

  return {
    trained: [...all.filter((name) => !names.includes(name)), PACK],
    pack: (arrays) =>
      packed(arrays, (parts) => {
        const pack = zeros([starts[names.length]]);
        parts.forEach(({ data }, i) => pack.data.set(data, starts[i]));
        return pack;
      }),
    unpack: (arrays) =>
      unpacked(arrays, ({ data }, i) => ({
        shape: shapes[i],
        data: data.slice(starts[i], starts[i + 1]),
      })),
    packTensors: (tensors) =>
      packed(tensors, (parts) => tf.concat(parts.map((x) => tf.reshape(x, [-1])))),
    unpackTensors: (tensors) =>
      unpacked(tensors, (pack, i) => tf.reshape(tf.slice(pack, starts[i], sizes[i]), shapes[i])),
  };
}
