// Parts filled shapes of one colour that overlap a little, by the notches on both sides of their neck.
import { areaOf, norm, type Outline } from '../measure/outline.js';
import { closed } from './hidden.js';

/** The cosine of the least turn inwards that is a notch. */
const NOTCH = 0.75;
/** The widest neck, over the root of the smaller part's area. */
const WIDEST = 0.8;
const LEAST_AREA = 20;
/** An outline with more notches is one ragged object. */
const MOST_NOTCHES = 10;

/** The indices of the values at which an outline turns sharply inwards. */
function notchesOf(outline: Outline): number[] {
  const { length } = outline;
  const arm = 2 * Math.max(3, Math.round(length / 200));
  const notches: number[] = [];
  for (let i = 0, sharpest = 1; i < length; i += 2) {
    const before = (i + length - arm) % length;
    const after = (i + arm) % length;
    const inX = outline[i] - outline[before];
    const inY = outline[i + 1] - outline[before + 1];
    const outX = outline[after] - outline[i];
    const outY = outline[after + 1] - outline[i + 1];
    if (inX * outY >= inY * outX) continue;
    const cosine = (inX * outX + inY * outY) / (norm(inX, inY) * norm(outX, outY));
    if (cosine > NOTCH) continue;
    if (notches.length === 0 || i - notches.at(-1)! > arm) notches.push(i);
    else if (cosine < sharpest) notches[notches.length - 1] = i;
    else continue;
    sharpest = cosine;
  }
  return notches;
}

/** The pieces between an outline's necks, if none of them has a notch left. */
export function cutAtNecks(outline: Outline, cuts = MOST_NOTCHES / 2): Outline[] | undefined {
  const notches = outline.length < 40 ? [] : notchesOf(outline);
  if (notches.length === 0) return [outline];
  if (notches.length > 2 * cuts) return undefined;
  let [narrowest, from, to] = [WIDEST, 0, 0];
  for (const [i, a] of notches.entries()) {
    for (const b of notches.slice(i + 1)) {
      const pieces = [outline.slice(a, b + 2), [...outline.slice(b), ...outline.slice(0, a + 2)]];
      const area = Math.min(...pieces.map(areaOf));
      const neck = norm(outline[a] - outline[b], outline[a + 1] - outline[b + 1]) / Math.sqrt(area);
      if (area >= LEAST_AREA && neck < narrowest) [narrowest, from, to] = [neck, a, b];
    }
  }
  if (from === to) return undefined;
  const halves = [closed(outline, from, to), closed(outline, to, from)];
  const [one, other] = halves.map((half) => cutAtNecks(half, cuts - 1));
  return one && other && [...one, ...other];
}
