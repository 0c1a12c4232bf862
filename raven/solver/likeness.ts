/** How far generated puzzles are from those of a folder, measured against the sampling error. */
import { groups, mean, range, sum, union, variance } from 'd3';
import { generatedPuzzles } from '../formats/generated.js';
import { openAnnotated } from '../formats/recognise.js';
import type { PanelEntry } from '../formats/collection.js';
import { levelValues } from '../puzzles/puzzle.js';
import type { PuzzleSettings } from '../puzzles/settings.js';

export interface Difference {
  /** Means over puzzles. */
  readonly folder: number;
  readonly generated: number;
  /** The second less the first, in standard errors of that difference. */
  readonly errors: number;
}

export interface Likeness {
  readonly layout: string;
  /** The mean darkness of a pixel, from 0 for white to 1 for black. */
  readonly ink: Difference;
  /** The share of pixels whose grey is no shape's color, as only a rotated edge's can be. */
  readonly greyEdges: Difference;
  /** The share of puzzles that have each rule, by `COMPONENT:ATTRIBUTE:NAME`. */
  readonly rules: Readonly<Record<string, Difference>>;
}

interface Traits {
  readonly ink: number;
  readonly greyEdges: number;
  readonly rules: readonly string[];
}

function traitsOf({ panels, rules }: PanelEntry): Traits {
  const counts = new Int32Array(256);
  for (const pixels of panels()) for (let at = 0; at < pixels.length; at++) counts[pixels[at]]++;
  const total = sum(counts);
  return {
    ink: sum(counts, (count, grey) => count * (1 - grey / 255)) / total,
    greyEdges: 1 - sum(levelValues.color, (grey) => counts[grey]) / total,
    rules: rules().flatMap((four, at) =>
      four.map((rule) => `${at}:${rule.attribute}:${rule.name}`),
    ),
  };
}

/** If both samples come from one distribution, they estimate its variance together. */
function differenceOf(read: readonly number[], made: readonly number[]): Difference {
  const [folder, generated] = [mean(read)!, mean(made)!];
  const error = Math.sqrt(variance([...read, ...made])! * (1 / read.length + 1 / made.length));
  return { folder, generated, errors: error === 0 ? 0 : (generated - folder) / error };
}

/** Compares each layout of a folder with `count` puzzles of that layout, over all their panels. */
export function likenessOf(
  folder: string,
  { settings, seed, count }: { settings: PuzzleSettings; seed: number; count: number },
): Likeness[] {
  const source = openAnnotated(folder);
  const entries = range(source.count).map((index) => source.entry(index));
  return groups(entries, (entry) => entry.layout()).map(([layout, own]) => {
    const layouts = settings.layouts.filter(({ name }) => name === layout);
    if (layouts.length === 0) {
      throw new Error(`${folder} has ${layout}, which the settings lack. Add that layout to them.`);
    }
    const { entry } = generatedPuzzles({ ...settings, layouts }, seed);
    const read = own.map(traitsOf);
    const made = range(count).map((index) => traitsOf(entry(index)));
    const compare = (measure: (traits: Traits) => number): Difference =>
      differenceOf(read.map(measure), made.map(measure));
    const seen = [...union(...[read, made].map((side) => side.flatMap(({ rules }) => rules)))];
    return {
      layout,
      ink: compare(({ ink }) => ink),
      greyEdges: compare(({ greyEdges }) => greyEdges),
      rules: Object.fromEntries(
        seen.map((rule) => [rule, compare(({ rules }) => Number(rules.includes(rule)))]),
      ),
    };
  });
}
