// One call of an invention that shows what it does, for drawing.
import { printBrief } from '../../syntax/brief.js';
import type { LibraryEntry } from '../../libraries/entries.js';
import type { Grid, Relation } from '../../graphs/graph.js';
import { apply, lambda, primitive, type Term, variable } from '../../terms/term.js';
import { argumentTypes, programType, sameType, specialize } from '../../terms/type.js';
import { effectOf } from '../machine.js';
import { relationsOf } from '../relations.js';
import { statement } from '../statements.js';
import { instantiate, type Template } from '../template.js';

/** The groups that it makes, the regions that it picks, or where it takes a few regions. */
export type Sight =
  | { readonly kind: 'groups'; readonly relations: readonly Relation[] }
  | { readonly kind: 'picks'; readonly from: number; readonly picked: readonly number[] }
  | { readonly kind: 'moves'; readonly from: readonly number[]; readonly to: readonly number[] };

export type Example = Sight & {
  /** In the brief spelling. */
  readonly call: string;
  /** The named parameters' arguments, as in "STEP = right". */
  readonly given: readonly string[];
  readonly grid: Grid;
};

/** The plainest first. None makes a group by itself. */
const ARGUMENTS = {
  step: [['right'], ['down'], ['mirror']],
  body: [['pick'], ['right', 'pick'], ['mirror', 'pick'], ['pick', 'mirror', 'pick']],
  rest: [[]],
};
const MOST_CALLS = 200;

type Call = readonly (readonly string[])[];

const callsOf = ({ holes }: Template): Call[] =>
  holes.reduce<Call[]>(
    (calls, hole) =>
      calls.flatMap((call) => ARGUMENTS[hole].map((ops) => [...call, ops])).slice(0, MOST_CALLS),
    [[]],
  );

/** Scores put groups before picks before moves, and then prefer much that does not overlap. */
function sightOf(template: Template, call: Call, grid: Grid): [Sight, number] {
  const block = instantiate(template, (_, index) => call[index].map((op) => statement(op)));
  const regions = grid.rows * grid.columns;
  const relations = relationsOf(block, grid);
  if (relations.length > 0) {
    const overlaps = relations.some((one) => new Set(one.flat()).size < one.flat().length);
    const share = new Set(relations.flat(2)).size / regions;
    return [{ kind: 'groups', relations }, 4 + share - (overlaps ? 0.5 : 0)];
  }
  // A corner, and the regions beside and below it: no symmetry leaves all three in place.
  const from = [...new Set([0, 1, grid.columns].filter((region) => region < regions))];
  const effects = from.map((region) => effectOf(block, grid, region));
  const most = Math.max(...effects.map(({ picked }) => picked.length));
  if (most > 0) {
    const at = effects.findIndex(({ picked }) => picked.length === most);
    return [{ kind: 'picks', from: from[at], picked: effects[at].picked }, 2];
  }
  const to = effects.map(({ cursor }) => cursor);
  return [{ kind: 'moves', from, to }, Number(`${from}` !== `${to}`)];
}

function argumentOf(ops: readonly string[], isProgram: boolean): Term {
  const before = (end: Term): Term =>
    ops.reduceRight((rest, op) => apply(primitive(op), rest), end);
  if (isProgram) return before(primitive('identity'));
  return ops.length === 1 ? primitive(ops[0]) : lambda(before(variable(0)));
}

/** Nothing if it does nothing that can be seen on this grid. */
export function exampleOf(
  { term, type }: Pick<LibraryEntry, 'term' | 'type'>,
  template: Template,
  names: readonly string[],
  grid: Grid,
): Example | undefined {
  const tried = callsOf(template).map((call) => ({ call, seen: sightOf(template, call, grid) }));
  const { call, seen } = tried.reduce((best, next) => (next.seen[1] > best.seen[1] ? next : best));
  if (seen[1] === 0) return undefined;
  const types = argumentTypes(specialize(type), programType)!;
  const args = call.map((ops, i) => argumentOf(ops, sameType(types[i], programType)));
  const given = call.flatMap((ops, i) =>
    names[i] ? `${names[i]} = ${ops.join(' > ') || 'nothing'}` : [],
  );
  return { ...seen[0], call: printBrief(apply(term, ...args)), given, grid };
}
