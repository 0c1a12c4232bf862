// Seeded corpora of long sequences, on which the matches of an abstraction overlap.
import { range } from 'd3';
import seedrandom from 'seedrandom';
import { apply, primitive, type Term } from '../../dsl/index.js';

/** Draws a whole number below its argument. */
type Draw = (below: number) => number;

const [h, t] = [primitive('h'), primitive('t')];
const move = (way: string, by: number): Term => apply(primitive(way), primitive(`${by}`));
const times = (count: number, make: (index: number) => Term[]): Term[] =>
  range(count).flatMap(make);

/** Bricks side by side. */
const row = (count: number): Term[] => [h, ...times(count - 1, () => [move('r', 4), h])];

/** Each row is one brick shorter than that below. */
const roof = (width: number): Term[] =>
  times(width, (level) => [move('l', 4 * (width - level) - 2), ...row(width - level)]);

/** Two pillars between a sill and a lintel. */
function bay(kind: number, [forth, back] = ['r', 'l']): Term[] {
  const pillar = kind % 2 ? [t, t] : [t];
  const lintel = kind < 2 ? [move(back, 5), ...row(2)] : [move(back, 3), h, h, move(back, kind)];
  return [...row(2), move(back, 5), ...pillar, move(forth, 6), ...pillar, ...lintel];
}

/** Floors of bays under one long roof, so that all programs share long stretches. */
function house(draw: Draw): Term[] {
  const width = 2 + draw(2);
  const floor = (): Term[] => times(width, (i) => [move('r', i ? 4 : 1), ...bay(2 * draw(2))]);
  return [...times(2 + draw(2), () => [...floor(), move('l', 8 * width)]), ...roof(2 * width)];
}

/** A roofed wall between a stack of bays and its mirror image. */
function castle(draw: Draw): Term[] {
  const stack = (kind: number, height: number, ways: [string, string]): Term[] => [
    ...times(height, () => [...bay(kind, ways), move(ways[1], 4)]),
    ...roof(2),
  ];
  const [kind, height] = [draw(6), 1 + draw(4)];
  const wall = [...stack(draw(6), 2 + draw(3), ['r', 'l']), ...roof(3 + draw(3))];
  return [...stack(kind, height, ['r', 'l']), ...wall, ...stack(kind, height, ['l', 'r'])];
}

/** Spans on piers of one height, under a deck and between two ramps. */
function bridge(draw: Draw): Term[] {
  const [spans, height, kind] = [2 + draw(5), 1 + draw(3), draw(4)];
  const pier = times(height, () => [...bay(kind), move('l', 4)]);
  const ramp = (way: string): Term[] => times(1 + draw(4), (i) => [move(way, 2), ...row(i + 1)]);
  const piers = times(spans, () => [...pier, move('r', 12)]);
  return [...ramp('r'), ...piers, move('l', 12 * spans), ...row(3 * spans), ...ramp('l')];
}

/** Towers of any height, whose storeys narrow as they rise. */
function skyline(draw: Draw): Term[] {
  const storey = (width: number): Term[] => [
    ...times(width, () => [t, move('r', 2)]),
    move('l', 2 * width),
    h,
  ];
  return times(3 + draw(4), () => {
    const base = 2 + draw(5);
    return [...times(1 + draw(base), (level) => storey(base - level)), move('r', 10 + draw(4))];
  });
}

function motif(draw: Draw): Term[] {
  const [x, y] = [1 + draw(6), 1 + draw(6)];
  return [
    [h, move('r', x), h, move('l', x), t],
    [t, t, move('r', x), h, move('r', 4), h, move('l', y)],
    [move('l', x), t, move('r', 6), t, move('l', 5), h, move('r', x)],
    [h, move('r', y)],
  ][draw(4)];
}

const shapes = {
  houses: house,
  castles: castle,
  bridges: bridge,
  skylines: skyline,
  motifs: (draw) => times(8 + draw(8), () => motif(draw)),
  runs: (draw) => times(3 + draw(3), () => [...times(3 + draw(20), () => [h]), move('r', draw(6))]),
  // Every match overlaps its neighbours, and the period is broken now and then.
  periodic: (draw) => times(20 + draw(20), () => [h, move('r', draw(8) ? 4 : draw(4))]),
  // One long sequence, with about three elements changed in each program.
  mutants: (draw) =>
    times(150, (i) => [
      draw(50) ? [h, t, move('r', i % 7)][((i * i) % 31) % 3] : move('l', draw(4)),
    ]),
  noise: (draw) => times(40 + draw(40), () => [[h, t, move('r', 2), move('l', 2)][draw(4)]]),
} satisfies Record<string, (draw: Draw) => Term[]>;

type Shape = keyof typeof shapes;
export const SHAPES = Object.keys(shapes) as Shape[];

/** Programs such as `(a b c)`, which nest to the left. */
export function sequences(shape: Shape, count: number, seed: number): Term[] {
  const random = seedrandom(`${seed}/${shape}`);
  const draw: Draw = (below) => Math.floor(random() * below);
  return range(count).map(() =>
    shapes[shape](draw).reduce((before, element) => apply(before, element)),
  );
}
