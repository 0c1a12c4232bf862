/**
 * The wrong answers of I-RAVEN: Hu et al., "Stratified Rule-Aware Network for Abstract Visual
 * Reasoning", AAAI 2021. Every value that the choices offer is offered equally often.
 */
import { max, range } from 'd3';
import { departures } from './alternatives.js';
import type { Component } from './layouts.js';
import type { Alternative, Attribute, Matrix, Shape } from './puzzle.js';
import { type Random, shuffled } from './random.js';
import { anyAlike } from './render.js';
import type { ImageSettings } from './settings.js';

/** Three doublings of the answer make eight choices. */
export const DOUBLINGS = 3;
const ATTEMPTS = 100;

/** An attribute of a component, and the answer's shapes with each wrong value of it. */
interface Axis {
  readonly component: number;
  readonly attribute: Attribute;
  readonly values: readonly Shape[][];
}

const moves = ({ attribute }: Axis): boolean => attribute === 'number' || attribute === 'position';

/** Three attributes with one wrong value each; where bounds leave fewer, some take 3 or 7. */
function pickAxes(random: Random, every: readonly Axis[]): Axis[] | undefined {
  // A new number brings new positions, so a component changes only one of the two.
  const axes = shuffled(random, every).filter(
    (axis, at, all) =>
      !moves(axis) ||
      !all.slice(0, at).some((other) => moves(other) && other.component === axis.component),
  );
  const doublings = range(1, DOUBLINGS + 1)
    .flatMap((round) => axes.map((axis) => ({ axis, wrong: 2 ** round - 1 })))
    .filter(({ axis, wrong }) => wrong <= axis.values.length)
    .slice(0, DOUBLINGS);
  if (doublings.length < DOUBLINGS) return undefined;
  return axes.map((axis) => {
    const wrong = max(doublings, (step) => (step.axis === axis ? step.wrong : 0));
    return { ...axis, values: shuffled(random, axis.values).slice(0, wrong) };
  });
}

function change(shapes: readonly Shape[], { attribute }: Axis, value: Shape[]): Shape[] {
  return attribute === 'number' || attribute === 'position'
    ? value.map(({ slot, angle }) => ({ ...shapes[0], slot, angle }))
    : shapes.map((shape) => ({ ...shape, [attribute]: value[0][attribute] }));
}

/** Seven wrong answers that, with the answer, are every combination of a few values. */
export function sampleCombinations(
  random: Random,
  puzzle: Matrix,
  components: readonly Component[],
  image: ImageSettings,
): Alternative[] {
  const answer = puzzle.panels[8];
  const every = components
    .flatMap((bounded, component) =>
      departures(random, bounded, puzzle.rules[component], answer[component]).map(
        ([attribute, values]) => ({ component, attribute, values }),
      ),
    )
    .filter(({ values }) => values.length > 0);
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const wrong: Alternative[] = [];
    const panels = [answer];
    for (const axis of pickAxes(random, every) ?? []) {
      const { component, attribute, values } = axis;
      const changed = panels.flatMap((panel) =>
        values.map((value) => panel.with(component, change(panel[component], axis, value))),
      );
      panels.push(...changed);
      wrong.push(...changed.map((panel) => ({ component, attribute, panel })));
    }
    if (wrong.length > 0 && !anyAlike(puzzle, panels, image)) return wrong;
  }
  throw new Error(
    `A ${puzzle.layout} puzzle has no eight choices that look different. ` +
      'Widen the bounds or enlarge the image.',
  );
}
