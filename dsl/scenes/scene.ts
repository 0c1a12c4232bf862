/**
 * What is known of one object. Lengths are shares of the picture's longer side, and colours run from 0 to 1.
 *
 *   x, y       its centre, from 0 to 1, with y downwards
 *   offset     how far that is from the picture's centre
 *   size       the root mean square radius
 *   area       the root of the filled area
 *   roundness  the least radius over the greatest
 *   corners    a count, which is 0 for a circle or a smooth blob
 */
export const sceneAmounts = [
  'x',
  'y',
  'offset',
  'size',
  'area',
  'redness',
  'greenness',
  'blueness',
  'brightness',
  'roundness',
  'corners',
] as const;
export type SceneAmount = (typeof sceneAmounts)[number];

/**
 * The ways in which two objects can be near. Outlines are 0 apart if they are the same, and at most about 1.4.
 *
 *   place, across, downward  between their centres, and along one axis alone
 *   gap                      between their outlines
 *   scale                    the logarithm of the ratio of their sizes
 *   colour, hue              from 0 to 1; two greys have the same hue
 *   outline                  as they lie
 *   shape                    when scaled
 *   form                     when scaled and turned
 *   silhouette               when scaled, and turned or mirrored
 *   angle                    the turn that lays one on the other, in half turns
 */
export const sceneAspects = [
  'place',
  'across',
  'downward',
  'gap',
  'scale',
  'colour',
  'hue',
  'outline',
  'shape',
  'form',
  'silhouette',
  'angle',
] as const;
export type SceneAspect = (typeof sceneAspects)[number];

/** A set of objects is the bits of one 32-bit number. */
export const MOST_OBJECTS = 32;

/** The objects of one picture, the largest first. */
export interface Scene {
  readonly count: number;
  /** [amount, object] */
  readonly amounts: Float32Array;
  /** [aspect, object, object]: symmetric, with 0 on the diagonal. */
  readonly distances: Float32Array;
  /** [object, object]: the signed turn that lays the first on the second, in half turns from -1 (left out) to 1. */
  readonly turns: Float32Array;
  /** The smallest object that holds each, or -1. */
  readonly holders: Int8Array;
}

/** Two objects that are no further apart than this are alike. For `gap`, they touch. */
export const tolerances: Record<SceneAspect, number> = {
  place: 0.25,
  across: 0.03,
  downward: 0.03,
  gap: 0.012,
  scale: 0.08,
  colour: 0.1,
  hue: 0.06,
  outline: 0.065,
  shape: 0.065,
  form: 0.065,
  silhouette: 0.065,
  angle: 0.05,
};
