// The cheap score of the scenes network: the evidence for the best rule over a program's parts.
import { range } from 'd3';
import type { Library } from '../../dsl/index.js';
import type { Problem } from '../model/model.js';
import type { Scorer } from '../relational/score.js';
import type { Labelled } from '../training/train.js';
import { type Judge, type Lesson, openJudge } from './rules/judge.js';
import { partsIn } from './rules/rule.js';
import { lessonOf, scenesOf } from './table.js';

/** The score reads no more than this many scenes, so that its speed holds on any dataset. */
const MOST_SCENES = 400;
/** It weighs this many parts at once, or as many as cover this many scenes. */
const BREADTH = { parts: 800, scenes: 40_000 };

interface Judging {
  readonly judge: Judge;
  readonly lesson: Lesson;
  /** How many parts it can weigh at once. */
  readonly breadth: number;
}

const opened = new WeakMap<Labelled, Judging & { count: number }>();

/** On the first `count` examples. What it learns of the parts in the search serves to find rivals too. */
export function judgeOn(
  problem: Problem,
  examples: Labelled,
  count: number,
  library?: Library,
): Judging {
  if (opened.get(examples)?.count !== count) {
    const panels = scenesOf(examples)[0].length;
    const read = Math.min(count, Math.ceil(MOST_SCENES / panels));
    const lesson = lessonOf(problem, examples, range(read));
    const breadth = Math.min(BREADTH.parts, Math.floor(BREADTH.scenes / (read * panels)));
    opened.set(examples, { judge: openJudge(lesson, library), lesson, breadth, count });
  }
  return opened.get(examples)!;
}

/** Scores parts on the first `count` examples. */
export function openSceneScorer(
  problem: Problem,
  examples: Labelled,
  count: number,
  library?: Library,
): Scorer {
  const { judge, lesson, breadth } = judgeOn(problem, examples, count, library);
  const score: Scorer = (parts, prices) => {
    const { rule, cost } = judge.fit(
      parts as string[],
      prices?.map((price) => price * count),
    );
    const used = partsIn(rule).map((part) => parts.indexOf(part));
    return { loss: cost / lesson.examples.length, used: used.sort((a, b) => a - b) };
  };
  return Object.assign(score, { breadth });
}
