import { matrix, type NdArray } from '../model/arrays.js';

/** A row `[sin xw, cos xw, sin yw, cos yw]` for each point, with w falling from 1 to 1/10000. */
export function sineCosine(points: readonly (readonly [number, number])[], width: number): NdArray {
  const quarter = width / 4;
  return matrix(points.length, width, (row, column) => {
    const part = Math.floor(column / quarter);
    const angle = points[row][part >> 1] * 10000 ** (-(column % quarter) / (quarter - 1));
    return part % 2 === 0 ? Math.sin(angle) : Math.cos(angle);
  });
}
