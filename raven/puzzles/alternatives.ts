import type { Component } from './layouts.js';
import { levelsIn } from './levels.js';
import { allPositions, countsOf, type Position, samplePosition } from './positions.js';
import {
  type Alternative,
  type Attribute,
  type Matrix,
  type Rule,
  type Shape,
  shapeAttributes,
} from './puzzle.js';
import { pick, type Random, shuffled } from './random.js';
import { renderPanel } from './render.js';
import type { PuzzleSettings } from './settings.js';

/** For each attribute, the component's shapes with each other value that breaks its rule. */
export function departures(
  random: Random,
  component: Component,
  [arrangement]: readonly Rule[],
  shapes: readonly Shape[],
): [Attribute, Shape[][]][] {
  const moveTo = (position: Position): Shape[] =>
    position.map((slot, index) => ({ ...shapes[index % shapes.length], slot }));
  const numbers = countsOf(component)
    .filter((count) => count !== shapes.length)
    .map((count) => moveTo(samplePosition(random, component, count)));
  // Under a rule on number the shapes may stand anywhere, so moving them makes nothing wrong.
  const positions = (
    arrangement.attribute === 'number' ? [] : allPositions(component, shapes.length)
  )
    .filter((position) => position.some((slot, index) => slot !== shapes[index].slot))
    .map(moveTo);
  return [
    ['number', numbers],
    ['position', positions],
    ...shapeAttributes.map((attribute): [Attribute, Shape[][]] => [
      attribute,
      levelsIn(component.bounds[attribute])
        .filter((level) => level !== shapes[0][attribute])
        .map((level) => shapes.map((shape) => ({ ...shape, [attribute]: level }))),
    ]),
  ];
}

/** Wrong answers: an attribute of one component is drawn uniformly, and then its new value. */
export function sampleAlternatives(
  random: Random,
  puzzle: Matrix,
  components: readonly Component[],
  { alternatives: wanted, image }: PuzzleSettings,
): Alternative[] {
  if (wanted === 0) return [];
  const answer = puzzle.panels[8];
  const changes = components.flatMap((component, index) =>
    departures(random, component, puzzle.rules[index], answer[index]).map(
      ([attribute, values]) => ({ component: index, attribute, left: shuffled(random, values) }),
    ),
  );
  const pictures = [renderPanel(puzzle, answer, image)];
  const alternatives: Alternative[] = [];
  while (alternatives.length < wanted) {
    const open = changes.filter(({ left }) => left.length > 0);
    if (open.length === 0) {
      throw new Error(
        `A ${puzzle.layout} puzzle has only ${alternatives.length} wrong answers that look ` +
          'different. Ask for fewer, widen the bounds or enlarge the image.',
      );
    }
    const { component, attribute, left } = pick(random, open);
    const panel = answer.with(component, left.pop()!);
    // At a few pixels across, two sizes or two polygons can come out as the same picture.
    const picture = renderPanel(puzzle, panel, image);
    if (pictures.some((other) => Buffer.compare(other, picture) === 0)) continue;
    pictures.push(picture);
    alternatives.push({ component, attribute, panel });
  }
  return alternatives;
}
