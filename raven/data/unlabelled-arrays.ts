/** The rows of an array, read as a trained run read its own. */
import { range } from 'd3';
import { type NamedArray, sizeOf } from '../formats/arrays/array.js';
import type { ColourPicture, Size, View } from '../images/picture.js';
import { fault, naming } from '../io/files.js';
import { embeddingAt, poolingOf } from '../sources/arrays/embeddings.js';
import { type Evidence, guessReadings, readingFor } from '../sources/arrays/guess.js';
import { evidenceOf } from '../sources/arrays/labelled.js';
import { companionOf, masksOf, objectArraysAmong } from '../sources/arrays/objects.js';
import { placedIn, placedPicture } from '../sources/arrays/placed.js';
import { pictureAt, rangeBeside, rangeOf, rangeText } from '../sources/arrays/pictures.js';
import {
  formOf,
  isEmbedding,
  lengthOf,
  type Reading,
  readingText,
} from '../sources/arrays/reading.js';
import { rolesOf } from '../sources/arrays/roles.js';
import { framingOf } from '../sources/framing.js';
import type { DataRequest } from '../sources/request.js';
import type { Embedding } from '../sources/source.js';
import { taskFacts } from '../sources/tasks.js';
import { type ExampleShape, viewFor } from './example.js';

/** What a run must tell of its data. Embeddings have no size. */
export interface Trained extends Omit<ExampleShape, keyof Size>, Partial<Size> {
  readonly view: View;
  /** Set if the run's objects were given, with where those of these examples are if not beside them. */
  readonly given?: { readonly path?: string };
}

export interface Unlabelled {
  /** Its path, or its array and row, as in `x_test[12]`. */
  readonly name: string;
  readonly load: () => Promise<ColourPicture | Embedding>;
}

export type Notice = (line: string) => void;

const AS_IN_TRAINING = 'Give examples like those.';

const asOf = ({ reading }: Trained): DataRequest['as'] =>
  reading && isEmbedding(reading) ? 'embeddings' : 'images';

/** The examples of the test split if there are splits, and otherwise the only ones. */
export function chosenAmong(
  path: string,
  all: readonly NamedArray[],
  trained: Trained,
  onNotice?: Notice,
): NamedArray {
  const given = trained.given ? Object.values(objectArraysAmong(all)).flat() : [];
  const rest = all.filter((array) => !given.includes(array));
  if (rest.length === 1) return rest[0];
  const { parts } = rolesOf(path, rest, { as: asOf(trained) });
  const { split, examples } = parts.at(-1)!;
  if (parts.length > 1)
    onNotice?.(`${path} has splits, so only its ${split} set is predicted: ${examples.name}.`);
  return examples;
}

/** Whether examples of this shape are those of the reading, as they are or flattened. */
const fits = (shape: readonly number[], reading: Reading): boolean =>
  shape.join() === reading.shape.join() ||
  (shape.length < reading.shape.length &&
    sizeOf(shape) === sizeOf(reading.shape) &&
    (shape.length === 1 || shape[0] === reading.shape[0]));

/** One example may come without the axis that counts them. */
function batched(array: NamedArray, { reading, width, height }: Trained): NamedArray {
  const { shape } = array;
  const isOne = reading
    ? fits(shape, reading) && !fits(shape.slice(1), reading)
    : shape[0] === height && shape[1] === width && (shape[2] ?? 3) === 3;
  return isOne ? { ...array, shape: [1, ...shape] } : array;
}

function readingOf(evidence: Evidence, trained: Trained): Reading {
  const { reading, task, grid } = trained;
  if (reading && fits(evidence.shape, reading)) return reading;
  return readingFor(guessReadings(evidence, asOf(trained)), task, grid);
}

const unlike = (own: Reading, { reading }: Trained): Error =>
  fault(
    `holds ${readingText(own)}, and the run was trained on ${reading ? readingText(reading) : 'others'}`,
    AS_IN_TRAINING,
  );

function embeddingsIn(
  { values }: Evidence,
  own: Reading,
  trained: Trained,
): (row: number) => Embedding {
  const { reading, task, grid } = trained;
  if (lengthOf(own, 'd') !== lengthOf(reading!, 'd')) throw unlike(own, trained);
  const pooling = poolingOf(own, task, grid);
  if (pooling.shares.length !== poolingOf(reading!, task, grid).shares.length)
    throw unlike(own, trained);
  const all = values();
  return (row) => embeddingAt(all, row, own, pooling);
}

function picturesIn(
  evidence: Evidence,
  own: Reading,
  trained: Trained,
  onScale: Notice,
  masks?: ReturnType<typeof masksOf>,
): (row: number) => ColourPicture {
  const { task, grid, width = 0, height = 0, reading } = trained;
  const view = viewFor(trained, trained.view);
  const { picksPanel } = taskFacts(task);
  const framed = framingOf(formOf(own), { task, grid, size: width }, view);
  if (picksPanel && framed.height !== height) throw unlike(own, trained);
  const framing = picksPanel ? framed : { ...framed, whole: { width, height } };
  const values = evidence.values();
  const scale = reading?.range ? rangeBeside(reading.range, values) : rangeOf(values);
  if (scale !== reading?.range && (reading?.range || scale.join() !== '0,255'))
    onScale(rangeText(scale));
  return (row) => pictureAt(values, row, { ...own, range: scale }, framing, view, masks);
}

function placedAs(
  array: NamedArray,
  all: readonly NamedArray[],
  trained: Trained,
): (row: number) => ColourPicture {
  const { reading, width = 0, height = 0 } = trained;
  const placed = placedIn(array, objectArraysAmong(all));
  const own = { axes: 'pd', shape: array.shape.slice(1) };
  if (lengthOf(own, 'd') !== lengthOf(reading!, 'd')) throw unlike(own, trained);
  const isBoxed = companionOf(array, objectArraysAmong(all).places)!.shape[2] === 4;
  if (isBoxed === (reading!.placing!.form === 'points'))
    throw fault(
      `has ${isBoxed ? 'boxes' : 'points'} for places, unlike the run's examples`,
      AS_IN_TRAINING,
    );
  return (row) => placedPicture(placed(row), reading!.placing!, { width, height });
}

/** `all` are the arrays beside it, which may give its objects. */
export function unlabelledIn(
  given: NamedArray,
  trained: Trained,
  onNotice?: Notice,
  all: readonly NamedArray[] = [],
): Unlabelled[] {
  const array = batched(given, trained);
  const { name, title, shape } = array;
  const evidence = evidenceOf(array);
  const onScale = (scale: string): void =>
    onNotice?.(`${title} is on another scale than training's, so it is read from ${scale}.`);
  const exampleAt = naming(title, () => {
    if (trained.reading?.placing) return placedAs(array, all, trained);
    const own = readingOf(evidence, trained);
    return isEmbedding(own)
      ? embeddingsIn(evidence, own, trained)
      : picturesIn(
          evidence,
          own,
          trained,
          onScale,
          trained.given && masksOf(array, own, objectArraysAmong(all)),
        );
  });
  return range(shape[0]).map((row) => ({
    name: `${name}[${row}]`,
    load: async () => exampleAt(row),
  }));
}
