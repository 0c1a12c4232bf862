// The terms that a part offers for finding the odd panel, and how well each does at its best weight.
import { range } from 'd3';
import type { ScenePart } from '../../../dsl/index.js';
import type { FoundScene } from '../measure/scene.js';
import { tabulator } from './columns.js';
import { scaled } from './measures.js';
import { cheapest } from './offers.js';
import { agreement, matcherOf, matches } from './panels.js';
import type { OddTerm } from './rule.js';

/** The share of problems whose answer is taken to be any panel at all. */
export const LAPSES = 0.03;
/** The weights that are tried, for a term of unit spread. Each is twice the last. */
const WEIGHTS = range(7).map((step) => 0.5 * 2 ** step);
/** A term that needs a greater weight has a narrower margin, and costs more. */
const WEIGHT_COSTS = WEIGHTS.map((weight) => 1.5 * Math.log1p(weight));
/** A term that varies less than this is not stretched, or noise would count. */
const LEAST_SPREAD = 0.2;
/** So many terms are weighed, and so many kept, of each part. */
const [WEIGHED, KEPT] = [24, 8];
const READING_COSTS = {
  highest: Math.log(4),
  lowest: Math.log(4),
  agree: Math.log(2),
  match: 3.5,
};
/** The most problems' sets of objects whose matches are remembered. */
const MOST_MATCHES = 50_000;

type Reading<Term = OddTerm> = Term extends OddTerm ? Omit<Term, 'part' | 'weight'> : never;

export interface Candidate {
  readonly reading: Reading;
  /** The nats that name it. */
  readonly cost: number;
  readonly spread: number;
  /** [problem, other panel]: its value there less that at the odd panel, over the spread. */
  readonly margins: Float64Array;
}

export interface Weighed {
  readonly weight: number;
  /** The nats of the weight, and those of the answers. */
  readonly cost: number;
  readonly surprise: number;
}

const likelihoods = new Float64Array(WEIGHTS.length);
const [odds, surprises] = [likelihoods.slice(), likelihoods.slice()];

/** The best weight of a term, beside others that have given each panel the odds `base` against the odd one. */
export function weigh({ margins }: Candidate, panels: number, base?: Float64Array): Weighed {
  likelihoods.fill(1);
  surprises.fill(0);
  for (let start = 0; start < margins.length; start += panels - 1) {
    odds.fill(1);
    for (let at = start; at < start + panels - 1; at++) {
      const before = base ? base[at] : 1;
      let factor = Math.exp(WEIGHTS[0] * margins[at]);
      for (let step = 0; step < odds.length; step++, factor *= factor)
        odds[step] += before * factor;
    }
    for (let step = 0; step < odds.length; step++) {
      likelihoods[step] *= (1 - LAPSES) / odds[step] + LAPSES / panels;
      if (likelihoods[step] > 1e-200) continue;
      surprises[step] -= Math.log(likelihoods[step]);
      likelihoods[step] = 1;
    }
  }
  let best = { weight: 0, cost: 0, surprise: Infinity };
  WEIGHTS.forEach((weight, step) => {
    const [cost, surprise] = [WEIGHT_COSTS[step], surprises[step] - Math.log(likelihoods[step])];
    if (cost + surprise < best.cost + best.surprise) best = { weight, cost, surprise };
  });
  return best;
}

/** How much a term varies within problems, and how far it favours the odd panels, in those units. */
function leaningOf(values: Float32Array, answers: Int32Array): { spread: number; lead: number } {
  const panels = values.length / answers.length;
  let squares = 0;
  let lead = 0;
  for (let problem = 0, start = 0; problem < answers.length; problem++, start += panels) {
    let mean = 0;
    for (let at = start; at < start + panels; at++) mean += values[at] / panels;
    for (let at = start; at < start + panels; at++) squares += (values[at] - mean) ** 2;
    lead += values[start + answers[problem]] - mean;
  }
  const spread = Math.max(LEAST_SPREAD, Math.sqrt(squares / values.length));
  return { spread, lead: lead / spread };
}

function marginsOf(values: Float32Array, answers: Int32Array, factor: number): Float64Array {
  const panels = values.length / answers.length;
  const margins = new Float64Array(values.length - answers.length);
  for (let at = 0, filled = 0; at < values.length; at++) {
    const odd = at - (at % panels) + answers[Math.floor(at / panels)];
    // The bound keeps the odds of three terms within a float.
    if (at !== odd)
      margins[filled++] = Math.max(-7, Math.min(7, factor * (values[at] - values[odd])));
  }
  return margins;
}

/** Gives each part's best terms. `answers` are the places of the odd panels. */
export function termFinder(
  problems: readonly (readonly FoundScene[])[],
  answers: Int32Array,
  panels: number,
): (part: ScenePart) => Candidate[] {
  const scenes = problems.flat();
  const rows = scenes.length;
  const tabulate = tabulator(scenes);
  const matchers = problems.map(matcherOf);
  const matched = new Map<string, Float32Array>();
  const scratch = new Float32Array(rows);

  return (part) => {
    const promising: (Omit<Candidate, 'margins'> & { merit: number; margins: Float64Array })[] = [];
    function consider(
      values: Float32Array,
      named: number,
      reading: (lead: number) => Reading,
    ): void {
      const { spread, lead } = leaningOf(values, answers);
      const read = reading(lead);
      const sign = read.reading === 'lowest' ? -1 : 1;
      const cost = named + READING_COSTS[read.reading];
      // The slope of the likelihood at a weight of 0 is a cheap guide to its top.
      const merit = sign * lead - cost;
      if (sign * lead <= 0 || merit <= (promising[WEIGHED - 1]?.merit ?? -Infinity)) return;
      const margins = marginsOf(values, answers, sign / spread);
      const place = promising.findLastIndex((one) => one.merit >= merit) + 1;
      promising.splice(place, 0, { reading: read, cost, spread, merit, margins });
      promising.length = Math.min(promising.length, WEIGHED);
    }

    const masks: number[] = [];
    const { columns, values } = tabulate((scene) => {
      const groups = part.groupsOn(scene);
      let mask = 0;
      for (const group of groups) for (const object of group) mask |= 1 << object;
      masks.push(mask);
      return groups;
    });
    for (const { measure, scale, place, cost } of columns) {
      const column = values.subarray(place * rows, (place + 1) * rows);
      for (let row = 0; row < rows; row++) scratch[row] = scaled(column[row], scale);
      consider(scratch, cost, (lead) => ({ reading: lead > 0 ? 'highest' : 'lowest', measure }));
      consider(agreement(column, panels, scale, scratch), cost, () => ({
        reading: 'agree',
        measure,
      }));
    }

    if (matched.size > MOST_MATCHES) matched.clear();
    const tables = matchers.map((match, problem) => {
      const own = masks.slice(problem * panels, (problem + 1) * panels);
      const key = `${problem}/${own}`;
      if (!matched.has(key))
        matched.set(
          key,
          match(own.map((mask) => range(32).filter((object) => mask & (1 << object)))),
        );
      return matched.get(key)!;
    });
    matches.forEach((aspects, match) => {
      for (let row = 0; row < rows; row++)
        scratch[row] = tables[Math.floor(row / panels)][match * panels + (row % panels)];
      consider(scratch, aspects.length - 1, () => ({ reading: 'match', aspects }));
    });

    return cheapest(promising, KEPT, (candidate) => {
      const { cost, surprise } = weigh(candidate, panels);
      return candidate.cost + cost + surprise;
    });
  };
}
