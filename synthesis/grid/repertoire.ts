// Sorts a library's entries by what they do, so that primitives, inventions and a user's primitives
// are all drawn in the same way.
import {
  blockOf,
  callIn,
  effectOf,
  type Grid,
  instantiate,
  LimitError,
  type LibraryEntry,
  normalize,
  statement,
  type Template,
  templateOf,
  type Term,
} from '../../dsl/index.js';
import type { GridSpace } from './space.js';

/** It only moves; it picks; it repeats a body; or it makes groups. */
export type Kind = 'move' | 'pick' | 'loop' | 'group';

export interface Option extends Template, Pick<LibraryEntry, 'name' | 'favours'> {
  /** For each argument, the steps that other inventions pass to it, with their probabilities. */
  readonly steps: (readonly [number, Option])[][];
}

/** For each kind, its entries with their probabilities. */
export type Repertoire = Readonly<Record<Kind, (readonly [number, Option])[]>> & {
  /** Whether the weights were fitted by parent, and so say how the inventions are meant to be used. */
  readonly isByParent: boolean;
};

/** Tries the template from every region, with no body and with one that picks two regions. */
function kindOf(template: Template, grid: Grid): Kind | undefined {
  const probe = ['pick', 'right', 'down', 'pick'].map((op) => statement(op));
  const [bare, filled] = [[], probe].map((body) => {
    const block = instantiate(template, (hole) => (hole === 'step' ? probe.slice(1, 3) : body));
    return Array.from({ length: grid.rows * grid.columns }, (_, from) =>
      effectOf(block, grid, from),
    );
  });
  if (filled.some(({ makesGroups }) => makesGroups)) return 'group';
  if (bare.some(({ picked }) => picked.length > 0)) return 'pick';
  if (filled.some(({ picked }) => picked.length > 0)) return 'loop';
  return bare.some(({ cursor }, from) => cursor !== from) ? 'move' : undefined;
}

function classify(entry: LibraryEntry, grid: Grid): [Kind, Template] | undefined {
  try {
    const template = templateOf(entry);
    const kind = template && kindOf(template, grid);
    return kind && [kind, template];
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}

/** By grid and term. A run's libraries differ in little but their weights. */
const classified = new Map<string, [Kind, Template] | undefined>();

/** Tells an invention that this one calls what steps it is given. */
function passSteps(
  body: Term,
  [share, caller]: readonly [number, Option],
  known: readonly Option[],
): void {
  const { callee, args } = callIn(body, caller);
  const option = known.find(({ name }) => callee.kind === 'invention' && name === callee.name);
  args.forEach((argument, i) => {
    if (option?.holes[i] !== 'step') return;
    option.steps[i].push([share, { ...caller, block: blockOf(argument, option.open[i]) }]);
  });
}

export function repertoireOf({ library, grid }: GridSpace): Repertoire {
  const isByParent = library.entries.some(({ favours }) => favours);
  const repertoire: Repertoire = { move: [], pick: [], loop: [], group: [], isByParent };
  const known: Option[] = [];
  for (const entry of library.entries) {
    const { name, term, favours, logProbability } = entry;
    const key = `${grid.rows}x${grid.columns} ${JSON.stringify(normalize(term))}`;
    if (!classified.has(key)) classified.set(key, classify(entry, grid));
    const [kind, template] = classified.get(key) ?? [];
    if (!kind || !template) continue;
    const option = { ...template, name, favours, steps: template.holes.map(() => []) };
    const weighted = [Math.exp(logProbability), option] as const;
    repertoire[kind].push(weighted);
    known.push(option);
    if (term.kind === 'invention' && isByParent) passSteps(term.body, weighted, known);
  }
  return repertoire;
}
