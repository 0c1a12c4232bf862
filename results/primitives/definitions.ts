// What can be said of a library's inventions without knowing who uses them.
import {
  countUses,
  type Example,
  type Grid,
  inventionMeanings,
  inventions,
  type Library,
  normalize,
  printInlined,
  printTerm,
  printType,
  readTerm,
  type Relation,
} from '../../dsl/index.js';
import { type Effect, effectOf } from './effect.js';

/** The groups that one call of an invention makes. */
export interface Grouping {
  /** In the brief spelling. */
  readonly call: string;
  readonly grid: Grid;
  readonly relations: readonly Relation[];
}

export interface Definition {
  readonly name: string;
  /** In the grid language: a name for people, such as `each_row`, and what it does. */
  readonly label?: string;
  readonly sentence?: string;
  readonly type: string;
  readonly body: string;
  /** The body in base primitives. */
  readonly expansion: string;
  /** Those two for people, with named parameters and with sequences in the order that they run. */
  readonly reading: {
    readonly parameters: readonly string[];
    readonly body: string;
    readonly expansion: string;
  };
  /** Its probability in the library. */
  readonly weight: number;
  /** Whether search no longer draws it. */
  readonly retired: boolean;
  readonly buildsOn: readonly string[];
  readonly usedBy: readonly string[];
  /** One call at work, in the port language and in the grid language. */
  readonly effect?: Effect;
  readonly example?: Example;
  /** The example, if it makes groups. */
  readonly grouping?: Grouping;
}

/** As in `each_step_pair(STEP)`. */
export function signatureOf({ name, label = name, reading: { parameters } }: Definition): string {
  return parameters.length > 0 ? `${label}(${parameters.join(', ')})` : label;
}

export const labelsOf = (all: readonly Pick<Definition, 'name' | 'label'>[]): Map<string, string> =>
  new Map(all.map(({ name, label = name }) => [name, label]));

function groupingOf(example: Example | undefined): Grouping | undefined {
  if (example?.kind !== 'groups') return undefined;
  return { call: example.call, grid: example.grid, relations: example.relations };
}

/** The smallest grid on which rows, blocks, reflections and turns all look different. */
export const SAMPLE_GRID: Grid = { rows: 4, columns: 4 };

/** A library's inventions, from the oldest on. `gridFor` gives the grid that one is shown on. */
export function inspectLibrary(
  library: Library,
  gridFor: (name: string) => Grid = () => SAMPLE_GRID,
): Definition[] {
  const meanings = inventionMeanings(library, gridFor);
  const labels = labelsOf([...meanings].map(([name, { label }]) => ({ name, label })));
  const all = inventions(library).map((entry) => ({
    ...entry,
    names: countUses([entry.term.body]),
  }));
  return all.map((entry) => {
    const { name, term, names } = entry;
    const { label, sentence, roles, example } = meanings.get(name) ?? {};
    const { parameters, text } = readTerm(term.body, { labels, roles });
    return {
      name,
      label,
      sentence,
      type: printType(entry.type),
      body: printTerm(term.body),
      expansion: printInlined(term),
      reading: { parameters, body: text, expansion: readTerm(normalize(term), { roles }).text },
      weight: Math.exp(entry.logProbability),
      retired: entry.retired ?? false,
      buildsOn: all.filter((other) => names.has(other.name)).map((other) => other.name),
      usedBy: all.filter((other) => other.names.has(name)).map((other) => other.name),
      ...(meanings.has(name)
        ? { example, grouping: groupingOf(example) }
        : { effect: effectOf(entry) }),
    };
  });
}
