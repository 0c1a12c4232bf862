// Sorts a library's entries by what they do, so that primitives, inventions and a user's primitives
// are all drawn in the same way.
import {
  apply,
  type Block,
  effectOf,
  type Grid,
  LimitError,
  type LibraryEntry,
  normalize,
  placesOf,
  primitive,
  programsTaken,
  programType,
  type Statement,
  statement,
  statementsOf,
  withBodies,
} from '../../dsl/index.js';
import { argumentTypes } from '../sampling.js';
import type { GridSpace } from './space.js';

/** It only moves; it picks; it repeats a body; or it makes groups. */
export type Kind = 'move' | 'pick' | 'loop' | 'group';

/** An argument is a way to move, the body of a loop or group, or the rest of the program. */
export type Hole = 'step' | 'body' | 'rest';

/** An entry's statements, in which `?0`, `?1`... stand for its arguments. */
export interface Template {
  readonly block: Block;
  readonly holes: readonly Hole[];
}

/** For each kind, its templates with their probabilities. */
export type Repertoire = Readonly<Record<Kind, (readonly [number, Template])[]>>;

const nameOfHole = (index: number): string => `?${index}`;

/** Each use of a body gets its own copy, since the machine tells groups apart by their statement. */
function substitute(block: Block, args: readonly Block[], into: Statement[] = []): Block {
  for (const each of block) {
    if (each.bodies.length > 0) {
      into.push(
        withBodies(
          each,
          each.bodies.map((body) => substitute(body, args)),
        ),
      );
    } else if (each.op[0] === '?') substitute(args[Number(each.op.slice(1))], args, into);
    else into.push(each.own ? withBodies(each, []) : each);
  }
  return into;
}

export const instantiate = (
  { block, holes }: Template,
  fill: (hole: 'step' | 'body') => Block,
): Block =>
  substitute(
    block,
    holes.map((hole) => (hole === 'rest' ? [] : fill(hole))),
  );

function holeAt(template: Block, name: string): Hole {
  const place = placesOf(template).find(({ block }) => block.some(({ op }) => op === name));
  if (!place) return 'rest';
  if (place.role === 'step' || place.block.at(-1)!.op !== name) return 'step';
  return place.block === template ? 'rest' : 'body';
}

/** Nothing for an entry that takes anything but programs and steps. */
function templateOf({ term, type }: LibraryEntry): Template | undefined {
  const arities = argumentTypes(type, programType)?.map(programsTaken);
  if (!arities?.every((arity) => arity === 0 || arity === 1)) return undefined;
  const args = arities.map((arity, index) => {
    const hole = primitive(nameOfHole(index));
    return arity === 0 ? apply(hole, primitive('identity')) : hole;
  });
  const block = statementsOf(normalize(apply(term, ...args)));
  return { block, holes: args.map((_, index) => holeAt(block, nameOfHole(index))) };
}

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

export function repertoireOf({ library, grid }: GridSpace): Repertoire {
  const repertoire: Repertoire = { move: [], pick: [], loop: [], group: [] };
  for (const entry of library.entries) {
    const name = `${grid.rows}x${grid.columns} ${JSON.stringify(normalize(entry.term))}`;
    if (!classified.has(name)) classified.set(name, classify(entry, grid));
    const [kind, template] = classified.get(name) ?? [];
    if (kind) repertoire[kind].push([Math.exp(entry.logProbability), template!]);
  }
  return repertoire;
}
