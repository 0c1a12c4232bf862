// Scenes made from figures that are described, with no picture: for probes, examples and tests.
import {
  type Scene,
  type SceneAmount,
  sceneAmounts,
  type SceneAspect,
  sceneAspects,
} from './scene.js';

export interface Figure {
  readonly x: number;
  readonly y: number;
  readonly radius: number;
  readonly colour: readonly [red: number, green: number, blue: number];
  /** 0 for a circle. */
  readonly corners: number;
  /** From 0 to 1: how far it is from the regular figure with as many corners. */
  readonly skew?: number;
  /** In half turns. */
  readonly turn?: number;
  readonly isMirrored?: boolean;
}

const roundnessOf = ({ corners, skew = 0 }: Figure): number =>
  (corners === 0 ? 1 : Math.cos(Math.PI / corners)) * (1 - skew / 2);

export function amountsOf(figure: Figure): Record<SceneAmount, number> {
  const {
    x,
    y,
    radius,
    colour: [redness, greenness, blueness],
    corners,
  } = figure;
  const roundness = roundnessOf(figure);
  return {
    x,
    y,
    offset: Math.hypot(x - 0.5, y - 0.5),
    size: (radius * (1 + roundness)) / 2,
    area: radius * Math.sqrt(Math.PI) * roundness,
    redness,
    greenness,
    blueness,
    brightness: (redness + greenness + blueness) / 3,
    roundness,
    corners,
  };
}

function turnBetween({ turn: from = 0 }: Figure, { turn: to = 0 }: Figure): number {
  return to - from - 2 * Math.ceil((to - from - 1) / 2);
}

/** A point on the circle of hues, or its centre for a grey. */
function hueOf({ colour: [red, green, blue] }: Figure): [number, number] {
  const [u, v] = [red - (green + blue) / 2, (Math.sqrt(3) / 2) * (green - blue)];
  const chroma = Math.hypot(u, v);
  return chroma < 0.1 ? [0, 0] : [u / chroma, v / chroma];
}

const apart = (a: readonly number[], b: readonly number[]): number =>
  Math.sqrt(a.reduce((sum, value, i) => sum + (value - b[i]) ** 2, 0));

const centresApart = (a: Figure, b: Figure): number => apart([a.x, a.y], [b.x, b.y]);

function distancesOf(a: Figure, b: Figure): Record<SceneAspect, number> {
  const place = centresApart(a, b);
  const scale = Math.abs(Math.log(amountsOf(a).size / amountsOf(b).size));
  const angle = Math.abs(turnBetween(a, b));
  const silhouette =
    (a.corners === b.corners ? 0 : 0.4 + Math.abs(a.corners - b.corners) / 20) +
    Math.abs((a.skew ?? 0) - (b.skew ?? 0));
  const form = Math.hypot(silhouette, !a.isMirrored === !b.isMirrored ? 0 : 0.6);
  const shape = Math.hypot(form, angle);
  return {
    place,
    across: Math.abs(a.x - b.x),
    downward: Math.abs(a.y - b.y),
    gap: Math.max(0, place - a.radius - b.radius, Math.abs(a.radius - b.radius) - place),
    scale,
    colour: apart(a.colour, b.colour) / Math.sqrt(3),
    hue: apart(hueOf(a), hueOf(b)) / 2,
    outline: Math.hypot(shape, scale),
    shape,
    form,
    silhouette,
    angle,
  };
}

/** The objects are in the order of the figures. For holding and touching, each counts as its circle. */
export function sceneOfFigures(figures: readonly Figure[]): Scene {
  const amounts = figures.map(amountsOf);
  const pairs = figures.flatMap((a) => figures.map((b) => distancesOf(a, b)));
  function holderOf(inner: Figure): number {
    const around = figures.filter(
      (outer) => centresApart(inner, outer) + inner.radius < outer.radius,
    );
    return figures.indexOf(around.toSorted((a, b) => a.radius - b.radius)[0]);
  }
  return {
    count: figures.length,
    amounts: Float32Array.from(sceneAmounts.flatMap((name) => amounts.map((one) => one[name]))),
    distances: Float32Array.from(sceneAspects.flatMap((name) => pairs.map((pair) => pair[name]))),
    turns: Float32Array.from(figures.flatMap((a) => figures.map((b) => turnBetween(a, b)))),
    holders: Int8Array.from(figures, holderOf),
  };
}

/** What a program runs on when it is given no picture. */
export const exampleScene: Scene = sceneOfFigures([
  { x: 0.3, y: 0.3, radius: 0.2, colour: [0, 0, 1], corners: 0 },
  { x: 0.72, y: 0.3, radius: 0.15, colour: [1, 1, 0], corners: 4 },
  { x: 0.25, y: 0.75, radius: 0.12, colour: [1, 0, 0], corners: 3 },
  { x: 0.72, y: 0.51, radius: 0.06, colour: [0, 0, 1], corners: 0 },
  { x: 0.32, y: 0.32, radius: 0.07, colour: [1, 0, 0], corners: 3, turn: 0.25 },
]);
