/** The seven wrong answers of RAVEN, and those of I-RAVEN (Hu et al., AAAI 2021). */
import type { Component } from '../layouts.js';
import type { Alternative, Matrix, Panel } from '../puzzle.js';
import { pick, type Random, shuffled } from '../random.js';
import { anyAlike } from '../render.js';
import type { PuzzleSettings } from '../settings.js';
import {
  type Change,
  type Changeable,
  changeablesOf,
  changesOf,
  numberChanges,
  otherCounts,
} from './changes.js';

const WRONG = 7;
const ATTEMPTS = 20;

/** The wrong values that each attribute takes, when one, two or three change. */
const VALUES = [[WRONG], [1, 3], [1, 1, 1]];

function changed(panel: Panel, { component, attribute, apply }: Change): Alternative {
  return { component, attribute, panel: panel.with(component, apply(panel[component])) };
}

function take(changes: Iterator<Change>, count: number): Change[] {
  const taken: Change[] = [];
  while (taken.length < count) {
    const next = changes.next();
    if (next.done) break;
    taken.push(next.value);
  }
  return taken;
}

/** RAVEN: each choice changes one attribute, drawn from those that have a value left. */
function singleChanges(
  random: Random,
  answer: Panel,
  changeables: readonly Changeable[],
  settings: PuzzleSettings,
): Alternative[] {
  let open = changeables.map((changeable) => changesOf(random, changeable, settings));
  const wrong: Alternative[] = [];
  while (wrong.length < WRONG && open.length > 0) {
    const changes = pick(random, open);
    const next = changes.next();
    if (next.done) open = open.filter((other) => other !== changes);
    else wrong.push(changed(answer, next.value));
  }
  return wrong;
}

/** Lists of changes, such that a choice takes one or none from each. */
function factorsOf(
  random: Random,
  changeables: readonly Changeable[],
  settings: PuzzleSettings,
): Change[][] {
  const draw = (changeable: Changeable, count: number): Change[] =>
    take(changesOf(random, changeable, settings), count);
  const picked = shuffled(random, changeables).slice(0, VALUES.length);
  const number = picked.find(({ attribute }) => attribute === 'number');
  const position = picked.find(({ attribute }) => attribute === 'position');
  if (number === undefined || position === undefined) {
    // Number comes last, as the other changes are made for the answer's own shapes.
    return picked
      .toSorted((a, b) => Number(a === number) - Number(b === number))
      .map((changeable, at) => draw(changeable, VALUES[picked.length - 1][at]));
  }
  // A new number brings new positions, so those two are one factor.
  const third = picked.find((changeable) => changeable !== number && changeable !== position);
  if (third === undefined) return [[...draw(position, 1), ...draw(number, WRONG - 1)]];
  const { subject } = number;
  const counts = otherCounts(subject).filter((count) => count < subject.slots.length);
  const twoSets = numberChanges(random, subject, shuffled(random, counts).slice(0, 1), settings);
  return [draw(third, 1), [...draw(position, 1), ...take(twoSets, 2)]];
}

/** I-RAVEN: with the answer, the choices are all combinations of a few changes. */
function combinedChanges(
  random: Random,
  answer: Panel,
  changeables: readonly Changeable[],
  settings: PuzzleSettings,
): Alternative[] {
  const wrong: Alternative[] = [];
  for (const factor of factorsOf(random, changeables, settings)) {
    for (const panel of [answer, ...wrong.map((earlier) => earlier.panel)]) {
      wrong.push(...factor.map((change) => changed(panel, change)));
    }
  }
  return wrong;
}

/** Undefined if narrow bounds or a small panel leave no seven that look different. */
export function sampleOriginalChoices(
  random: Random,
  matrix: Matrix,
  components: readonly Component[],
  settings: PuzzleSettings,
): Alternative[] | undefined {
  const answer = matrix.panels[8];
  const changeables = changeablesOf(matrix, components);
  const sample = settings.choices === 'raven' ? singleChanges : combinedChanges;
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const wrong = sample(random, answer, changeables, settings);
    const panels = [answer, ...wrong.map(({ panel }) => panel)];
    if (wrong.length === WRONG && !anyAlike(matrix, panels, settings.image)) return wrong;
  }
  return undefined;
}
