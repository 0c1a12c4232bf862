import type { Tensor } from '@tensorflow/tfjs-core';
import type { Named, Weight } from '../model/arrays.js';
import type { Scope } from '../model/calibration.js';
import type { Stem } from '../model/model.js';

/**
 * Encodes every region with the same weights. It may describe several views of a region: the whole,
 * then each of its cells (a spatial pyramid; Lazebnik et al., CVPR 2006).
 */
export interface RegionEncoder {
  /** The least side of a region, in pixels. */
  readonly unit: number;
  readonly views: number;
  /** The length of one channel of a view's description. */
  readonly depth: number;
  readonly weights: Named<Weight>;
  readonly stem?: Stem;
  /** From a batch of features to [channels, regions, batch * views * depth]. */
  encode(scope: Scope, features: Tensor): Tensor;
}
