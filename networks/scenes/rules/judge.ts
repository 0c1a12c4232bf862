// Fits rules to the training examples. What it works out of a part serves every later fit.
import { maxIndex, range, sum } from 'd3';
import { compilePart, type Library, placesOf, type ScenePart } from '../../../dsl/index.js';
import { rowsIn } from '../../model/arrays.js';
import type { FoundScene } from '../measure/scene.js';
import { tabulator } from './columns.js';
import { rankingOf } from './cuts.js';
import { sumsOf } from './odd.js';
import { cheapest, type Offer, priceOf } from './offers.js';
import { type FittedRule, type SceneRule, testsIn } from './rule.js';
import { type Candidate, termFinder } from './terms.js';
import { type Breadth, grower, type Grown, type TreeEntry } from './tree.js';

/** Parts are remembered until they cover this many scenes in all, at about 600 bytes each. */
const MOST_REMEMBERED = 200_000;

/** Nats for each aspect, amount or test that a part chooses, so that a tie goes to the plainer part. */
const CHOICE = 0.1;

const choicesIn = ({ block }: ScenePart): number =>
  sum(placesOf(block), (place) => place.block.filter(({ given }) => given).length);

const FITTING: Breadth = { widths: [4], hasTwins: false };

export interface Lesson {
  readonly kind: SceneRule['kind'];
  readonly outputs: number;
  /** Each has one scene, or one for each panel. */
  readonly examples: readonly (readonly FoundScene[])[];
  /** [example, output], each 0 or 1. */
  readonly labels: Float32Array;
}

/** `prices` are the nats that each part costs if the rule reads it. By default, they are its words. */
export interface Judge {
  fit(parts: readonly string[], prices?: readonly number[]): FittedRule;
  /** Rules whose tests or terms differ, the cheapest first. They may agree on every training example. */
  rivals(parts: readonly string[], count: number, prices?: readonly number[]): FittedRule[];
}

interface Method<Entry> {
  study(part: ScenePart): Entry;
  search(parts: readonly Offer<Entry>[], breadth: Breadth): FittedRule[];
}

function byTrees({ kind, outputs, examples, labels }: Lesson): Method<TreeEntry> {
  const tabulate = tabulator(examples.map(([scene]) => scene));
  const rows = rowsIn(labels, outputs);
  const growers =
    kind === 'classes'
      ? [
          grower(
            Int16Array.from(rows, (row) => maxIndex(row)),
            outputs,
          ),
        ]
      : range(outputs).map((tag) =>
          grower(
            Int16Array.from(rows, (row) => row[tag]),
            2,
          ),
        );
  const fitted = (grown: readonly Grown[]): FittedRule => ({
    rule: { kind: kind === 'classes' ? kind : 'tags', trees: grown.map(({ tree }) => tree) },
    cost: sum(grown, ({ cost }) => cost) + priceOf(grown.flatMap(({ parts }) => parts)),
  });
  return {
    study: (part) => ({
      ranking: rankingOf(
        tabulate((scene) => part.groupsOn(scene)),
        rows.length,
      ),
      cuts: new Map(),
    }),
    search(parts, breadth) {
      const tried: Grown[][] = [];
      for (const grow of growers)
        tried.push(
          grow(
            parts,
            breadth,
            tried.flatMap(([best]) => best.parts),
          ),
        );
      const best = tried.map(([first]) => first);
      const others = tried.flatMap((trees, tag) =>
        trees.slice(1).map((one) => best.with(tag, one)),
      );
      return cheapest([best, ...others].map(fitted), Infinity, ({ cost }) => cost);
    },
  };
}

function byTerms({ outputs, examples, labels }: Lesson): Method<Candidate[]> {
  const answers = Int32Array.from(rowsIn(labels, outputs), (row) => maxIndex(row));
  return {
    study: termFinder(examples, answers, outputs),
    search: (parts, { widths }) => sumsOf(parts, widths, [examples.length, outputs]),
  };
}

/** The same for two rules that differ only in their order, thresholds and weights. */
function outlineOf(rule: SceneRule): string {
  const uses = 'terms' in rule ? rule.terms : rule.trees.flatMap(testsIn);
  const spelled = uses.map((use) => JSON.stringify({ ...use, threshold: 0, weight: 0 }));
  return spelled.sort().join();
}

function judgeBy<Entry>(
  { study, search }: Method<Entry>,
  scenes: number,
  library?: Library,
): Judge {
  const known = new Map<string, { entry: Entry; size: number; choices: number }>();
  function offersOf(parts: readonly string[], prices: readonly number[] = []): Offer<Entry>[] {
    return parts.map((part, i) => {
      const compiled = known.has(part) ? undefined : compilePart(part, library);
      const studied = known.get(part) ?? {
        entry: study(compiled!),
        size: compiled!.size,
        choices: choicesIn(compiled!),
      };
      // The map's order is that of last use.
      known.delete(part);
      known.set(part, studied);
      if (known.size > 64 + MOST_REMEMBERED / scenes) known.delete(known.keys().next().value!);
      return {
        part,
        price: (prices[i] ?? studied.size) + CHOICE * studied.choices,
        entry: studied.entry,
      };
    });
  }
  return {
    fit: (parts, prices) => search(offersOf(parts, prices), FITTING)[0],
    rivals(parts, count, prices) {
      const offers = offersOf(parts, prices);
      const tried = [
        search(offers, FITTING)[0],
        ...search(offers, { widths: [count + 4, Math.ceil(count / 2)], hasTwins: true }),
      ];
      const seen = new Set<string>();
      return cheapest(tried, Infinity, ({ cost }) => cost)
        .filter(({ rule }) => seen.size < seen.add(outlineOf(rule)).size)
        .slice(0, count);
    },
  };
}

/** Only a user's primitives need the library. */
export function openJudge(lesson: Lesson, library?: Library): Judge {
  const scenes = sum(lesson.examples, ({ length }) => length);
  return lesson.kind === 'odd-one-out'
    ? judgeBy(byTerms(lesson), scenes, library)
    : judgeBy(byTrees(lesson), scenes, library);
}
