/** What a generated scene is made of. Lengths are in pixels. */

export const SCENE_SIDE = 128;

export const paints = {
  red: [220, 40, 40],
  green: [30, 160, 70],
  blue: [50, 100, 235],
  yellow: [235, 185, 20],
} as const;
export type Paint = keyof typeof paints;

export const cornerCounts = { circle: 0, triangle: 3, square: 4 } as const;
export type Kind = keyof typeof cornerCounts;

/** The room for an object, whatever its kind and colour will be. */
export interface Spot {
  readonly x: number;
  readonly y: number;
  /** The radius of a circle of its area. */
  readonly size: number;
  /** In radians. */
  readonly turn: number;
  readonly isOutlined: boolean;
}

export interface SceneShape extends Spot {
  readonly kind: Kind;
  readonly colour: Paint;
}

/** How far a triangle, which reaches the furthest, reaches with its line. */
export const reachOf = ({ size }: Spot): number => 1.56 * size + 2;

export const distanceOf = (a: Spot, b: Spot): number => Math.hypot(a.x - b.x, a.y - b.y);
