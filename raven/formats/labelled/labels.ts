/** From the words that people label images with to the 0s and 1s of a network's outputs. */
import { group, groups, least, sort } from 'd3';
import { someOf } from '../account.js';
import type { Split } from '../collection.js';

const MAX_OUTPUTS = 1000;

export interface Labelling {
  readonly kind: 'binary' | 'classes';
  readonly outputs: string[];
  /** When one output stands for two classes: what its 0 and its 1 mean. */
  readonly classes?: readonly [string, string];
  /** For each image, the outputs that are 1. */
  readonly marked: readonly (readonly number[])[];
}

/** Labelled images, by their paths within the folder, and the splits that it gives them. */
export interface Listing extends Labelling {
  readonly files: readonly string[];
  readonly splits: readonly (Split | undefined)[];
  readonly notices: readonly string[];
  /** Why a file is not among `files`. */
  readonly whyNot: (file: string) => string | undefined;
}

/** Names with the same key are one class. */
export type Key = (name: string) => string;

/** A form in which names that differ in letter case, spacing or Unicode composition are equal. */
export function fold(name: string): string {
  return name.normalize('NFC').toLowerCase().replace(/\s+/g, ' ');
}

/** The value of a cell that is a number, with a decimal point or comma. */
export function numberOf(cell: string): number | undefined {
  if (!/^[+-]?(\d{1,15}([.,]\d*)?|\.\d+)(e[+-]\d+)?$/i.test(cell)) return undefined;
  return Number(cell.replace(',', '.'));
}

/** Folders that differ in letter case were made apart on purpose. */
export const folderKey: Key = (name) => String(numberOf(name) ?? name.normalize('NFC').trim());

/** A typed word's case is an accident, but Q and q are different glyphs. */
export const cellKey: Key = (name) => folderKey([...name].length === 1 ? name : fold(name));

/** 1 for a cell that says yes, 0 for one that says no. */
export function truthOf(cell: string): number | undefined {
  if (/^(true|yes)$/i.test(cell)) return 1;
  if (/^(false|no)$/i.test(cell)) return 0;
  const value = /^\d/.test(cell) ? Number(cell.replace(',', '.')) : NaN;
  return value === 0 || value === 1 ? value : undefined;
}

export function checkLabelCount(count: number): void {
  if (count > MAX_OUTPUTS) throw new Error(`has over ${MAX_OUTPUTS} different labels`);
}

/** The distinct names in order, numbers by their value, and the place of each among them. */
function vocabulary(names: readonly string[], key: Key): [string[], (name: string) => number] {
  const spellings = group(new Set(names), key);
  checkLabelCount(spellings.size);
  const order = (text: string): string => fold(text).replace(/\d+/g, (n) => n.padStart(20, '0'));
  const keys = sort(spellings.keys(), order);
  const places = new Map(keys.flatMap((own, at) => spellings.get(own)!.map((name) => [name, at])));
  const nameOf = (own: string[]): string =>
    key === fold ? own[0] : least(own, (name) => name.length)!;
  return [keys.map((own) => nameOf(spellings.get(own)!)), (name) => places.get(name)!];
}

/** A sentence on the spellings that count as one class, if there are any. */
export function mergedSpellings(names: readonly string[], key: Key): string[] {
  const merged = groups(new Set(names), key).filter(([, own]) => own.length > 1);
  const lists = merged.map(([, own]) => own.map((name) => JSON.stringify(name)).join(' = '));
  return lists.length > 0 ? [`These spellings count as one label: ${someOf(lists)}.`] : [];
}

/** A sentence on the words that stay apart but differ only in case or punctuation, if there are any. */
export function nearSpellings(names: readonly string[]): string[] {
  const bare = (name: string): string => fold(name.normalize('NFKC')).replace(/[\s._-]/g, '');
  const near = groups(names, bare).filter(([key, own]) => own.length > 1 && /\p{L}{2}/u.test(key));
  const lists = near.map(([, own]) => own.map((name) => JSON.stringify(name)).join(' and '));
  return lists.length > 0 ? [`Check that these are meant to be different: ${someOf(lists)}.`] : [];
}

/** One of the classes an image, by its place among them. Two classes need only one output. */
export function exclusiveLabelling(outputs: string[], places: readonly number[]): Labelling {
  if (outputs.length < 2) throw new Error(`has only the class "${outputs[0]}", and needs two`);
  if (outputs.length > 2) return { kind: 'classes', outputs, marked: places.map((at) => [at]) };
  return {
    kind: 'binary',
    outputs: [outputs[1]],
    classes: [outputs[0], outputs[1]],
    marked: places.map((place) => (place === 1 ? [0] : [])),
  };
}

/** One class an image. An error's message continues the name of what gave the classes. */
export function classLabelling(names: readonly string[], key: Key): Labelling {
  const [outputs, placeOf] = vocabulary(names, key);
  return exclusiveLabelling(outputs, names.map(placeOf));
}

/** Any number of tags an image. */
export function tagLabelling(tags: readonly (readonly string[])[], key: Key): Labelling {
  const [outputs, placeOf] = vocabulary(tags.flat(), key);
  return { kind: 'binary', outputs, marked: tags.map((own) => sort(new Set(own.map(placeOf)))) };
}

/** The name of an image's class, where each has exactly one. */
export function classOf(
  { kind, outputs, classes, marked }: Labelling,
  at: number,
): string | undefined {
  return kind === 'classes' ? outputs[marked[at][0]] : classes?.[marked[at].length];
}
