// Why a rule says what it does of a picture: its tests with their values, and the objects that decide.
import { maxIndex, mean, range } from 'd3';
import { groupLetter, type Library, shellWord } from '../../dsl/index.js';
import {
  applyRule,
  type FoundScene,
  OUTLINE_POINTS,
  outlineOf,
  partsIn,
  type SceneRule,
  taskOf,
  type TermReason,
  type TestReason,
} from '../../networks/index.js';
import { finishedSummary } from '../champion/champion.js';
import type { Summary } from '../store/records.js';
import type { Run } from '../store/run.js';
import type { Example } from './posterior.js';
import { clauseOf } from './words/clauses.js';
import { measureWords } from './words/measures.js';
import { termWords } from './words/sentence.js';
import { subjectOf } from './words/subjects.js';
import { valueWords } from './words/units.js';

/** Objects are numbered from the largest, and `x` and `y` are the middle of one in its panel's pixels. */
export interface DecidingObject {
  readonly panel: number;
  readonly object: number;
  readonly x: number;
  readonly y: number;
}

export interface Finding {
  /** The groups that it reads, in words, and their mark in a picture if the rule reads others too. */
  readonly part: string;
  readonly letter?: string;
  /** What holds of this picture. For an odd panel, what marks it. */
  readonly finding: string;
  /** The measure with its value and threshold, or what the term says of the panels, in words. */
  readonly detail: string;
  /** Null if the picture has no group to measure. */
  readonly value?: number | null;
  readonly threshold?: number;
  /** Of a term, for each panel: its measure, and nats in favour of its being the odd one. */
  readonly values?: readonly number[];
  readonly evidence?: readonly number[];
  /** Those of the group that has the value. */
  readonly objects: readonly DecidingObject[];
}

export interface Explanation {
  /** What the rule alone says. A network that training has added to may say otherwise. */
  readonly labels: readonly string[];
  readonly tests: readonly Finding[];
}

export type Outputs = Pick<Summary['problem'], 'kind' | 'outputs' | 'classes'>;

/** The champion's rule among objects, which `what` cannot do without. */
export function ruleIn(run: Run, what: string): SceneRule {
  const { rule } = finishedSummary(run).champion.model;
  if (rule) return rule;
  throw new Error(
    `${what} needs a rule among objects, and the champion of ${run.folder} is a network over cells. ` +
      `"gssnn inspect ${shellWord(run.folder)} --champion" shows what it compares. For a rule, evolve with --regions objects.`,
  );
}

type Found = Omit<Finding, 'part' | 'letter'>;

function located(scene: FoundScene, panel: number, object: number): DecidingObject {
  const outline = outlineOf(scene, object);
  const [x, y] = [0, 1].map((axis) =>
    Math.round(mean(range(OUTLINE_POINTS), (i) => outline[2 * i + axis])!),
  );
  return { panel, object, x, y };
}

function tested(reason: TestReason, [scene]: Example, library?: Library): Found {
  const { test, value, objects } = reason;
  const { measure, threshold } = test;
  const subject = subjectOf(test.part, library);
  const isMeasured = objects.length > 0 || !('quantity' in measure);
  const bound =
    measure.over === 'parity' ? '' : `; the threshold is ${valueWords(measure, threshold)}`;
  return {
    finding: clauseOf(reason, subject),
    detail: isMeasured
      ? `${measureWords(measure, subject)} is ${valueWords(measure, value)}${bound}`
      : 'the picture has no such group to measure',
    ...{ value: isMeasured ? value : null, threshold },
    objects: objects.map((object) => located(scene, 0, object)),
  };
}

function weighed(
  reason: TermReason,
  example: Example,
  names: readonly string[],
  library?: Library,
): Found {
  const { term, values, evidence, objects } = reason;
  const said =
    'measure' in term
      ? values.map((value, at) =>
          objects[at].length > 0 || !('quantity' in term.measure)
            ? valueWords(term.measure, value)
            : 'none',
        )
      : [];
  const isEven = Math.max(...evidence) === Math.min(...evidence);
  const verdict = isEven ? 'this favours no panel' : `this favours ${names[maxIndex(evidence)]}`;
  return {
    finding: termWords(term, library),
    detail:
      said.length > 0
        ? `${verdict}; the panels have ${said.join(', ').replace(/ of the picture's side,/g, ',')}`
        : verdict,
    ...{ values, evidence },
    objects: objects.flatMap((own, panel) =>
      own.map((object) => located(example[panel], panel, object)),
    ),
  };
}

export function explanationOf(
  rule: SceneRule,
  example: Example,
  problem: Outputs,
  library?: Library,
): Explanation {
  const { probabilities, reasons } = applyRule(rule, example, library);
  const parts = partsIn(rule);
  return {
    labels: taskOf(problem).decode(probabilities, problem),
    tests: reasons.map((reason) => {
      const { part } = 'test' in reason ? reason.test : reason.term;
      return {
        part: subjectOf(part, library).whole,
        letter: parts.length > 1 ? groupLetter(parts.indexOf(part)) : undefined,
        ...('test' in reason
          ? tested(reason, example, library)
          : weighed(reason, example, problem.outputs, library)),
      };
    }),
  };
}
