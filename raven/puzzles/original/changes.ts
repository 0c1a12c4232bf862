/** The ways in which the original generators make the answer wrong, each drawn when it is needed. */
import { range } from 'd3';
import type { Component } from '../layouts.js';
import { levelsIn } from '../levels.js';
import { allPositions, countsOf, type Position } from '../positions.js';
import {
  type Attribute,
  type Matrix,
  redrawsShapes,
  type Shape,
  type ShapeAttribute,
  shapeAttributes,
} from '../puzzle.js';
import { pick, type Random, shuffled, withoutRepeats } from '../random.js';
import type { PuzzleSettings } from '../settings.js';
import { freshShape } from './shapes.js';

/** A new value of one attribute, to give to the answer or to a choice made from it. */
export interface Change {
  readonly component: number;
  readonly attribute: Attribute;
  readonly apply: (shapes: readonly Shape[]) => Shape[];
}

/** One component of the answer. */
export interface Subject extends Component {
  readonly component: number;
  readonly shapes: readonly Shape[];
}

/** An attribute that a wrong answer may change. */
export interface Changeable {
  readonly subject: Subject;
  readonly attribute: Attribute;
  /** Whether it is Constant in a component that is not uniform, so that shapes differ in it. */
  readonly mixed: boolean;
}

export function changeablesOf(matrix: Matrix, components: readonly Component[]): Changeable[] {
  return components.flatMap(({ slots, bounds }, component) => {
    const [arrangement, ...shapeRules] = matrix.rules[component];
    const shapes = matrix.panels[8][component];
    const subject = { slots, bounds, component, shapes };
    const found: Changeable[] = [];
    if (bounds.number[0] < bounds.number[1]) {
      found.push({ subject, attribute: 'number', mixed: false });
    }
    if (arrangement.attribute !== 'number' && shapes.length < slots.length) {
      found.push({ subject, attribute: 'position', mixed: false });
    }
    shapeAttributes.forEach((attribute, at) => {
      const mixed = shapeRules[at].name === 'constant' && !matrix.uniform[component];
      const isNoise = mixed && redrawsShapes(arrangement);
      if (isNoise || bounds[attribute][0] === bounds[attribute][1]) return;
      found.push({ subject, attribute, mixed });
    });
    return found;
  });
}

function* levelChanges(
  random: Random,
  { component, shapes, bounds }: Subject,
  attribute: ShapeAttribute,
  eachItsOwn: boolean,
): Generator<Change> {
  const others = (eachItsOwn ? shapes : shapes.slice(0, 1)).map((shape) =>
    shuffled(
      random,
      levelsIn(bounds[attribute]).filter((level) => level !== shape[attribute]),
    ),
  );
  for (const turn of others[0].keys()) {
    const apply: Change['apply'] = (given) =>
      given.map((shape, at) => ({ ...shape, [attribute]: others[eachItsOwn ? at : 0][turn] }));
    yield { component, attribute, apply };
  }
}

function* positionChanges(random: Random, subject: Subject): Generator<Change> {
  const { component, shapes } = subject;
  for (const position of withoutRepeats(random, allPositions(subject, shapes.length))) {
    if (shapes.every(({ slot }) => position.includes(slot))) continue;
    const places = shuffled(random, position);
    const apply: Change['apply'] = (given) =>
      given.map((shape, at) => ({ ...shape, slot: places[at] }));
    yield { component, attribute: 'position', apply };
  }
}

/** RAVEN fills the places with new shapes. I-RAVEN keeps some of the old, or all and some copies. */
function refill(
  random: Random,
  subject: Subject,
  position: Position,
  { choices, angles }: PuzzleSettings,
): Change['apply'] {
  if (choices === 'raven') {
    const fresh = position.map((slot) => freshShape(random, subject, angles, slot));
    return () => fresh;
  }
  const kept = shuffled(random, range(subject.shapes.length));
  const sources = shuffled(
    random,
    position.map((_, at) => kept[at] ?? pick(random, kept)),
  );
  return (given) => position.map((slot, at) => ({ ...given[sources[at]], slot }));
}

export function otherCounts(subject: Subject): number[] {
  return countsOf(subject).filter((count) => count !== subject.shapes.length);
}

/** A count comes again, in other positions, only when all have had their turn. */
export function* numberChanges(
  random: Random,
  subject: Subject,
  counts: readonly number[],
  settings: PuzzleSettings,
): Generator<Change> {
  const open = new Set(counts.map((count) => withoutRepeats(random, allPositions(subject, count))));
  while (open.size > 0) {
    for (const positions of withoutRepeats(random, [...open])) {
      const next = positions.next();
      if (next.done) {
        open.delete(positions);
        continue;
      }
      const apply = refill(random, subject, next.value, settings);
      yield { component: subject.component, attribute: 'number', apply };
    }
  }
}

/** Different wrong values of the attribute, in a random order. */
export function changesOf(
  random: Random,
  { subject, attribute, mixed }: Changeable,
  settings: PuzzleSettings,
): Generator<Change> {
  if (attribute === 'number') return numberChanges(random, subject, otherCounts(subject), settings);
  if (attribute === 'position') return positionChanges(random, subject);
  return levelChanges(random, subject, attribute, mixed || settings.choices === 'raven');
}
