// A label and a sentence for each invention of a library; for the grid's, from what it does on probe grids.
import type { Library, LibraryEntry } from '../../libraries/entries.js';
import type { Grid } from '../../graphs/graph.js';
import { libraryLanguage } from '../../languages.js';
import { inventions } from '../../libraries/library.js';
import { LimitError } from '../../terms/limits.js';
import { lacksModule } from '../../own/uses.js';
import { sceneMeaning } from '../../scenes/meaning.js';
import { parameterNames, type ReadingOptions } from '../../syntax/readable.js';
import { relationsOf } from '../relations.js';
import type { Block } from '../statements.js';
import { type Hole, type Template, templateOf } from '../template.js';
import { clausesOf, inTurn } from './clauses.js';
import { type Example, exampleOf } from './example.js';
import { needsSquare, probesFor } from './probes.js';
import { relationMeaning } from './relation.js';
import { hasHoles, type Scene } from './sets.js';
import { listOf } from './words.js';

export interface Meaning {
  /** Such as `each_row`. No two inventions of a library share one, and none is a name in it. */
  readonly label: string;
  readonly sentence: string;
  /** What each parameter is for: `STEP` or `BODY`. */
  readonly roles?: ReadingOptions['roles'];
  readonly example?: Example;
}

const [LONGEST_LABEL, LONGEST_SENTENCE] = [40, 240];

const capitalised = (words: string): string => words[0].toUpperCase() + words.slice(1);

/** Search spells a relation for its own grid, where it may be simpler than it is on all grids. */
function onOwnGrid(
  block: Block,
  grid: Grid,
): (Meaning & { rules: string[]; isWhole: boolean }) | undefined {
  const meanings = hasHoles(block)
    ? []
    : relationsOf(block, grid).map((one) => relationMeaning(one, grid));
  if (meanings.length === 0) return undefined;
  const [size, rules] = [`${grid.rows}x${grid.columns}`, meanings.map(({ words }) => words)];
  return {
    label: `${meanings.map(({ label }) => label).join('_and_')}_on_${size}`,
    sentence: `On a ${size} grid, from the top left, it groups ${listOf(rules)}.`,
    rules,
    isWhole: meanings.every(({ isWhole }) => isWhole),
  };
}

function describe(template: Template, names: readonly string[], home: Grid): Meaning {
  const block = template.block.filter(
    ({ op }) => op[0] !== '?' || names[Number(op.slice(1))] !== '',
  );
  const scene: Scene = {
    probes: probesFor(block, home),
    home,
    holes: template.holes.map((hole, i) => ({ name: names[i], isStep: hole === 'step' })),
  };
  const clauses = clausesOf(block, scene);
  const { words, label } = inTurn(clauses);
  const sentence = needsSquare(block) ? `On a square grid, it ${words}.` : `${capitalised(words)}.`;
  const own = onOwnGrid(block, home);
  if (!own || own.rules.every((rule) => words.includes(rule))) return { label, sentence };
  const isRule = clauses.every(({ rule }) => rule);
  if (sentence.length > LONGEST_SENTENCE && !isRule) return own;
  if (!own.isWhole && !block.some((each) => each.own)) return { label, sentence };
  return {
    label: isRule || !own.isWhole ? label : own.label,
    sentence: `${sentence} ${own.sentence}`,
  };
}

function meaningOf(entry: Pick<LibraryEntry, 'term' | 'type'>, grid: Grid): Meaning {
  try {
    if (lacksModule(entry.term)) {
      const sentence =
        'Uses a primitive of your own. To see what it does, give its module with --primitives.';
      return { label: 'uses_own_primitive', sentence };
    }
    const found = templateOf(entry);
    if (!found) {
      const sentence =
        'Takes an argument that is neither a program nor a step, so what it does depends on its caller.';
      return { label: 'higher_order', sentence };
    }
    const roles = found.holes.map((hole) => (hole === 'rest' ? undefined : hole.toUpperCase()));
    const names = parameterNames(entry.term, roles);
    // A hole that comes last is the rest of the program only if nothing else uses it.
    const holes = names.map((name): Hole =>
      !name ? 'rest' : name.startsWith('STEP') ? 'step' : 'body',
    );
    const template = { ...found, holes };
    const { label, sentence } = describe(template, names, grid);
    return { label, sentence, roles, example: exampleOf(entry, template, names, grid) };
  } catch (error) {
    // A library may hold any well-typed term, and a user's primitive may refuse a probe grid.
    const reason =
      error instanceof LimitError
        ? 'it takes too many steps'
        : (error as Error).message.replace(/\.$/, '');
    return { label: 'unexplained', sentence: `Could not be tried on the probe grids: ${reason}.` };
  }
}

function shortened(label: string): string {
  if (label.length <= LONGEST_LABEL) return label;
  const start = label.slice(0, LONGEST_LABEL - 3);
  const end = start.includes('_and_') ? start.lastIndexOf('_and_') : start.lastIndexOf('_');
  return `${start.slice(0, end)}_etc`;
}

/** By name. `gridFor` gives the grid that an invention is used on, and is drawn on. A port library's have none. */
export function inventionMeanings(
  library: Library,
  gridFor: (name: string) => Grid,
): Map<string, Meaning> {
  const language = libraryLanguage(library);
  if (language === 'ports') return new Map();
  const taken = new Set(library.entries.map(({ name }) => name));
  return new Map(
    inventions(library).map((entry) => {
      const meaning =
        language === 'grid' ? meaningOf(entry, gridFor(entry.name)) : sceneMeaning(entry);
      const stem = shortened(meaning.label);
      let label = stem;
      for (let number = 2; taken.has(label); number++) label = `${stem}_v${number}`;
      taken.add(label);
      return [entry.name, { ...meaning, label }];
    }),
  );
}
