import type { Tensor } from '@tensorflow/tfjs';
import type { Named, Tensors } from '../arrays.js';
import type { Stem, Weight } from '../model.js';

/**
 * Encodes every region with the same weights. It describes several views of a region: the whole,
 * then each of its cells (a spatial pyramid; Lazebnik et al., CVPR 2006).
 */
export interface RegionEncoder {
  /** The least side of a region, in pixels. */
  readonly unit: number;
  /** The length of one channel of a view's description. */
  readonly depth: number;
  readonly weights: Named<Weight>;
  readonly stem?: Stem;
  /** From a batch of features to [channels, regions, batch * views * depth]. */
  encode(weights: Tensors, features: Tensor): Tensor;
}
