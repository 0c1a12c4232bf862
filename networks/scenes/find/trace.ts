/** Which way each step of a walk goes: right, down, left and up. */
const [ACROSS, DOWN] = [
  [1, 0, -1, 0],
  [0, 1, 0, -1],
];

/**
 * Walks clockwise around the marked pixels that hang together with `first`, the first of them in
 * reading order. Gives a point for each side of a pixel, as x and
 * y in turn, moved outwards by what `shift` says of that pixel and the step that leads out of it.
 */
export function trace(
  isMarked: (pixel: number) => boolean,
  width: number,
  first: number,
  shift: (pixel: number, out: number) => number,
): number[] {
  const steps = [1, width, -1, -width];
  const points: number[] = [];
  let pixel = first;
  let way = 0;
  do {
    const out = (way + 3) & 3;
    const reach = Math.max(0, 0.5 + shift(pixel, steps[out]));
    const x = pixel % width;
    points.push(x + 0.5 + reach * ACROSS[out], (pixel - x) / width + 0.5 + reach * DOWN[out]);
    const ahead = pixel + steps[way];
    if (isMarked(ahead + steps[out])) {
      pixel = ahead + steps[out];
      way = out;
    } else if (isMarked(ahead)) pixel = ahead;
    else way = (way + 1) & 3;
  } while (pixel !== first || way !== 0);
  return points;
}
