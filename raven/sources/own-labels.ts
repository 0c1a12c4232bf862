/** A user's labels as a task's outputs: as they are, or as the places of panels. */
import { range } from 'd3';
import type { Collection } from '../formats/collection.js';
import { classOf, type Labelling, numberOf } from '../formats/labelled/labels.js';
import { placeOutputs } from './panels.js';
import { checkPlain, type DataRequest } from './request.js';
import type { ItemFacts, Outputs } from './source.js';
import { type Task, taskFacts } from './tasks.js';

export interface OwnExamples extends Collection, Labelling {
  /** Says where an example's label is, and what it is: `y in a.npz has the label 4 at [7]`. */
  readonly cite: (index: number, label: string) => string;
}

export interface OwnLabels extends Outputs {
  readonly labelsOf: (index: number) => number[];
  readonly factsOf: (index: number) => ItemFacts;
}

/** The request's task, if a user's own examples can serve it. */
export function ownTask(holds: string, request: DataRequest): Task {
  const task = request.task && taskFacts(request.task).picksPanel ? request.task : 'labels';
  checkPlain(`${holds}, not puzzles`, task, request);
  return task;
}

const nameOf = (examples: Labelling, index: number): string =>
  classOf(examples, index) ??
  (examples.outputs.length === 1
    ? String(examples.marked[index].length)
    : `{${examples.marked[index].map((at) => examples.outputs[at]).join(', ')}}`);

/** The place that each label names, as `2` and `panel_2` do. NaN where it names none. */
export const placesOf = (examples: OwnExamples): number[] =>
  range(examples.count).map((index) => {
    const name = nameOf(examples, index);
    return numberOf(name) ?? Number(/^\D*(\d+)$/.exec(name)?.[1]);
  });

function checkedPlaces(examples: OwnExamples, count: number): number[] {
  const places = placesOf(examples);
  const stray = places.findIndex(
    (place) => !(Number.isInteger(place) && place >= 0 && place < count),
  );
  if (stray < 0) return places;
  const remedy = places.every((place) => place >= 1 && place <= count)
    ? 'The labels seem to count from 1, so subtract 1 from each.'
    : 'Correct it, or give the --grid that the examples have.';
  throw new Error(
    `${examples.cite(stray, nameOf(examples, stray))}, which is out of range: a label is a place from 0 to ${count - 1}. ${remedy}`,
  );
}

/** `places` is how many panels a label may name, for a task that picks one. */
export function ownLabels(examples: OwnExamples, task: Task, places?: number): OwnLabels {
  const { kind, outputs, classes } = examples;
  const own = places === undefined ? { task, kind, outputs, classes } : placeOutputs(task, places);
  const marked =
    places === undefined
      ? examples.marked
      : checkedPlaces(examples, places).map((place) => [place]);
  return {
    ...own,
    labelsOf: (index) => own.outputs.map((_, output) => Number(marked[index].includes(output))),
    factsOf: (index) => ({
      layout: () => 'all',
      rules: () => [],
      label: own.outputs.length === 1 ? () => marked[index].length : undefined,
    }),
  };
}
