/** From the words that people label images with to the 0s and 1s of a network's outputs. */
import { rollup, sort } from 'd3';

const MAX_OUTPUTS = 1000;

export interface Labelling {
  readonly kind: 'binary' | 'classes';
  readonly outputs: string[];
  /** When one output stands for two classes: what its 0 and its 1 mean. */
  readonly classes?: readonly [string, string];
  /** For each image, the outputs that are 1. */
  readonly marked: readonly (readonly number[])[];
}

/** A form in which names that differ in letter case, spacing or Unicode composition are equal. */
export function fold(name: string): string {
  return name.normalize('NFC').toLowerCase().replace(/\s+/g, ' ');
}

/** 1 for a cell that says yes, 0 for one that says no. */
export function truthOf(cell: string): number | undefined {
  if (/^(true|yes)$/i.test(cell)) return 1;
  if (/^(false|no)$/i.test(cell)) return 0;
  const value = /^\d/.test(cell) ? Number(cell.replace(',', '.')) : NaN;
  return value === 0 || value === 1 ? value : undefined;
}

/** The distinct names in order, numbers by their value, and the place of each among them. */
function vocabulary(names: readonly string[]): [string[], (name: string) => number] {
  const spellings = rollup(names, ([first]) => first, fold);
  if (spellings.size > MAX_OUTPUTS) throw new Error(`has over ${MAX_OUTPUTS} different labels`);
  const keys = sort(spellings.keys(), (key) => key.replace(/\d+/g, (n) => n.padStart(20, '0')));
  const places = new Map(keys.map((key, place) => [key, place]));
  return [keys.map((key) => spellings.get(key)!), (name) => places.get(fold(name))!];
}

/** One class an image. An error's message continues the name of what gave the classes. */
export function classLabelling(names: readonly string[]): Labelling {
  const [outputs, placeOf] = vocabulary(names);
  if (outputs.length < 2) throw new Error(`has only the class "${outputs[0]}", and needs two`);
  const marked = names.map((name) => [placeOf(name)]);
  if (outputs.length > 2) return { kind: 'classes', outputs, marked };
  return {
    kind: 'binary',
    outputs: [outputs[1]],
    classes: [outputs[0], outputs[1]],
    marked: marked.map(([place]) => (place === 1 ? [0] : [])),
  };
}

/** Any number of tags an image. */
export function tagLabelling(tags: readonly (readonly string[])[]): Labelling {
  const [outputs, placeOf] = vocabulary(tags.flat());
  return { kind: 'binary', outputs, marked: tags.map((own) => sort(new Set(own.map(placeOf)))) };
}
