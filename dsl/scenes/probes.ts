// Two parts count as the same if they make the same groups in all of these scenes. Runs store the
// keys that follow, so a change to the scenes is a change of format.
import seedrandom from 'seedrandom';
import { amountsOf, type Figure, sceneOfFigures } from './figures.js';
import type { Scene } from './scene.js';

/** The numbers of objects, in turn. Most differences show in the first, and the larger cost more. */
const COUNTS = [6, 4, 7, 5, 3, 8, 5, 6, 2, 4, 7, 5];
const PROBES = 48;

const COLOURS: readonly Figure['colour'][] = [
  [1, 0, 0],
  [1, 1, 0],
  [0, 0, 1],
  [0, 1, 0],
  [0, 1, 1],
  [1, 0, 1],
  [0.8, 0.8, 0.8],
];
const CORNERS = [0, 3, 4, 0, 3, 4, 5, 6];

/** Each figure is partly a copy of an earlier one, and may lie in it, touch it or mirror it. */
function figuresOf(count: number, random: () => number): Figure[] {
  const between = (low: number, high: number): number => low + (high - low) * random();
  const oneOf = <T>(items: readonly T[]): T => items[Math.floor(random() * items.length)];
  // Copies are a little off, so that no two distances tie.
  const about = (value: number): number => value + between(0, 0.002);
  const fresh = (): Required<Figure> => {
    const shade = oneOf([1, 1, 0.6]);
    return {
      x: between(0.1, 0.9),
      y: between(0.1, 0.9),
      radius: oneOf([0.04, 0.07, 0.12]) * between(1, 1.3),
      colour: oneOf(COLOURS).map((channel) => about(0.99 * shade * channel)) as [
        number,
        number,
        number,
      ],
      corners: oneOf(CORNERS),
      skew: about(oneOf([0, 0, 0.3, 0.6])),
      turn: about(oneOf([0, between(-1, 1)])),
      isMirrored: random() < 0.25,
    };
  };
  const figures = [fresh()];
  while (figures.length < count) {
    const [model, host, next] = [oneOf(figures), oneOf(figures), fresh()];
    const copied: Partial<Figure>[] = [
      { corners: model.corners, skew: about(model.skew) },
      { turn: about(model.turn), isMirrored: model.isMirrored },
      { radius: about(model.radius) },
      { colour: model.colour.map(about) as [number, number, number] },
    ];
    Object.assign(next, ...copied.filter(() => random() < 0.4));
    const [reach, way] = [host.radius + next.radius, between(0, 2 * Math.PI)];
    const placings: Partial<Figure>[] = [
      {},
      {
        x: host.x + host.radius * between(0, 0.4),
        y: about(host.y),
        radius: host.radius * between(0.3, 0.5),
      },
      { x: host.x + reach * Math.cos(way), y: host.y + about(reach) * Math.sin(way) },
      oneOf([
        { x: about(1 - host.x), y: about(host.y) },
        { x: about(host.x), y: about(1 - host.y) },
      ]),
      oneOf([{}, { x: about(host.x) }, { y: about(host.y) }]),
    ];
    figures.push({ ...next, ...oneOf(placings) });
  }
  return figures.sort((a, b) => amountsOf(b).area - amountsOf(a).area);
}

let probes: readonly Scene[] | undefined;

export function probeScenes(): readonly Scene[] {
  return (probes ??= Array.from({ length: PROBES }, (_, i) =>
    sceneOfFigures(
      figuresOf(i === PROBES - 1 ? 1 : COUNTS[i % COUNTS.length], seedrandom(`probe/${i}`)),
    ),
  ));
}
