// What an invention of the grid language does, shown by one call with simple arguments.
import { cross, range } from 'd3';
import {
  apply,
  LimitError,
  parseProgram,
  printBrief,
  programType,
  runProgram,
  sameType,
  spine,
  type Grid,
  type Relation,
  type Term,
  type Type,
} from '../dsl/index.js';

/** The groups that one call of an invention makes on a run's grid. */
export interface Grouping {
  /** In the brief spelling. */
  readonly call: string;
  readonly grid: Grid;
  readonly relations: readonly Relation[];
}

/** A step, a body that picks, and one that picks elsewhere. None makes a group by itself. */
const SIMPLE = ['right', 'pick', '(right pick)'];

const parametersOf = (type: Type): Type[] =>
  type.kind === 'arrow' && !sameType(type, programType)
    ? [type.from, ...parametersOf(type.to)]
    : [];

/** The idle call, then those with one simple program as an argument, then those with two. */
function callsLike(idle: Term, type: Type): Term[] {
  const { head, args } = spine(idle);
  const parameters = parametersOf(type);
  const places = range(args.length).filter((i) => sameType(parameters[i], programType));
  const simple = SIMPLE.map((text) => parseProgram(text));
  const singles = cross(simple, places, (term, at) => ({ at, term }));
  const doubles = cross(singles, singles).filter(([a, b]) => a.at < b.at);
  return [[], ...singles.map((one) => [one]), ...doubles].map((changes) =>
    apply(head, ...args.map((arg, i) => changes.find(({ at }) => at === i)?.term ?? arg)),
  );
}

function relationsOf(call: Term, grid: Grid): readonly Relation[] {
  try {
    return runProgram(call, { grid }).graph.relations ?? [];
  } catch (error) {
    if (error instanceof LimitError) return [];
    throw error;
  }
}

/** `idle` calls an invention of this type with arguments that do nothing. */
export function groupingOf(idle: Term, type: Type, grid: Grid): Grouping | undefined {
  for (const call of callsLike(idle, type)) {
    const relations = relationsOf(call, grid);
    if (relations.length > 0) return { call: printBrief(call), grid, relations };
  }
  return undefined;
}
