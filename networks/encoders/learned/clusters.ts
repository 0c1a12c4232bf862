// k-means, from the starting points of k-means++ (Arthur and Vassilvitskii, SODA 2007).
import { bisect, cumsum, group, minIndex, shuffler } from 'd3';
import type { Random } from '../../model/model.js';
import { meanOf } from '../embeddings/components.js';

const [ITERATIONS, MOST_POINTS] = [15, 3000];

function squaredDistance(a: Float32Array, b: Float32Array): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += (a[i] - b[i]) ** 2;
  return total;
}

export function clustersOf(
  all: readonly Float32Array[],
  count: number,
  random: Random,
): Float32Array[] {
  const points = shuffler(random)([...all]).slice(0, MOST_POINTS);
  let centres = [points[0]];
  const gaps = points.map(() => Infinity);
  while (centres.length < count) {
    points.forEach(
      (point, i) => (gaps[i] = Math.min(gaps[i], squaredDistance(point, centres.at(-1)!))),
    );
    const totals = cumsum(gaps);
    centres.push(points[Math.min(points.length - 1, bisect(totals, random() * totals.at(-1)!))]);
  }
  for (let i = 0; i < ITERATIONS; i++) {
    const members = group(points, (point) =>
      minIndex(centres, (centre) => squaredDistance(point, centre)),
    );
    centres = centres.map((centre, at) => (members.has(at) ? meanOf(members.get(at)!) : centre));
  }
  return centres;
}
