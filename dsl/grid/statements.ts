// A grid program as a first-order list of statements, which the machine runs and search edits.
import { type Constant, constantIn, constantTaken } from '../scenes/constants.js';
import { isIdentity, type Own, primitive, spine, type Term } from '../terms/term.js';
import { moveNames } from './moves.js';

/** What the machine switches on, which is far quicker than a name. A move's is 0 or more: for a cell's, its place in `moveNames`. */
export const [PICK, GROUP, ORBIT, OTHER] = [-1, -2, -3, -4];

/** A test is a move too, which stays put or finds no object. */
const OBJECT_MOVES = ['most', 'least', 'nearest', 'outer', 'another', 'if'];

const codes = new Map<string, number>([
  ...[...moveNames, ...OBJECT_MOVES].map((name, code) => [name, code] as const),
  ['pick', PICK],
  ['group', GROUP],
  ['orbit', ORBIT],
  ...['each', 'alike', 'contents', 'others'].map((name, at) => [name, OTHER - 1 - at] as const),
]);

export const codeOf = (op: string): number => codes.get(op) ?? OTHER;

/** A primitive with its arguments, but for the last, which is the statements that follow it. */
export interface Statement {
  readonly op: string;
  readonly code: number;
  readonly bodies: readonly Block[];
  readonly own: Own | undefined;
  /** The aspect, amount or test of a word for objects. */
  readonly given: Constant | undefined;
}

export type Block = readonly Statement[];

function statementOf(op: string, bodies: readonly Block[], own?: Own, given?: Constant): Statement {
  return { op, code: own ? OTHER : codeOf(op), bodies, own, given };
}

export const statement = (op: string, ...bodies: Block[]): Statement => statementOf(op, bodies);

export const stating = (op: string, given: Constant): Statement =>
  statementOf(op, [], undefined, given);

export const withBodies = (
  { op, code, own, given }: Statement,
  bodies: readonly Block[],
): Statement => ({
  op,
  code,
  bodies,
  own,
  given,
});

export const isMove = ({ code }: Statement): boolean => code >= 0;

/** The statements that lead from a lambda's variable to a term of type `state`. */
function leadingTo(state: Term): Statement[] {
  if (state.kind === 'application') {
    return [...leadingTo(state.argument), ...statementsOf(state.fn)];
  }
  if (state.kind === 'variable' && state.index === 0) return [];
  throw new Error(
    'A body of a grid program goes back to an earlier state; have each lam of type T use its own $0.',
  );
}

/** Reads a term of type `T` as `normalize` leaves it. */
export function statementsOf(program: Term): Statement[] {
  const block: Statement[] = [];
  while (!isIdentity(program)) {
    if (program.kind === 'lambda') return [...block, ...leadingTo(program.body)];
    const { head, args } = spine(program);
    if (head.kind !== 'primitive') throw new Error('A grid program must be expanded to be read.');
    program = args.pop()!;
    const given = constantTaken.has(head.name) && !head.own ? constantIn(args.shift()!) : undefined;
    block.push(statementOf(head.name, args.map(statementsOf), head.own, given));
  }
  return block;
}

const END = primitive('identity');

/** One term for each, so that a message between threads holds it once. */
const builtIn = new Map([...codes.keys()].map((name) => [name, primitive(name)]));

export const termOf = (block: Block): Term =>
  block.reduceRight((rest: Term, { op, bodies, own, given }): Term => {
    let fn: Term = own ? { kind: 'primitive', name: op, own } : builtIn.get(op)!;
    if (given) fn = { kind: 'application', fn, argument: given.term };
    for (const body of bodies) fn = { kind: 'application', fn, argument: termOf(body) };
    return { kind: 'application', fn, argument: rest };
  }, END);

/** The number of statements and constants' words at all depths, which is the term's `primitiveCount`. */
export function lengthOf(block: Block): number {
  let length = block.length;
  for (const { bodies, given } of block) {
    if (given) length += given.words.length;
    for (const body of bodies) length += lengthOf(body);
  }
  return length;
}

export function holds(block: Block, test: (statement: Statement) => boolean): boolean {
  for (const each of block) {
    if (test(each)) return true;
    for (const body of each.bodies) if (holds(body, test)) return true;
  }
  return false;
}

export const holdsOwn = (block: Block): boolean => holds(block, ({ own }) => own !== undefined);

/** Equal exactly for blocks that are written alike. */
export function spellingOf(block: Block): string {
  let text = '';
  for (const { op, bodies, own, given } of block) {
    text += own ? `${op}@${own.module} ` : `${op} `;
    if (given) text += `${given.text} `;
    for (const body of bodies) text += `(${spellingOf(body)})`;
  }
  return text;
}

/** What `printBrief` gives for its term, with no types to infer. */
export const textOf = (block: Block): string =>
  block.reduceRight((rest, { op, bodies, given }) => {
    const words = [op, ...(given ? [given.text] : []), ...bodies.map(textOf), rest];
    while (words.at(-1) === 'identity') words.pop();
    return words.length > 1 ? `(${words.join(' ')})` : op;
  }, 'identity');

/** What a block is for: to move an orbit on, to lead to a group, or to fill one. */
export type Role = 'step' | 'outside' | 'inside';

/** A block within a program, and the way to put another in its place. */
export interface Place {
  readonly block: Block;
  readonly role: Role;
  readonly replace: (block: Block) => Block;
}

/** All bodies but the last are taken for steps, as an orbit's is. */
export function roleOfBody({ op, bodies }: Statement, index: number, around: Role): Role {
  if (around === 'step' || index < bodies.length - 1) return 'step';
  return op === 'group' ? 'inside' : around;
}

/** The program and every body in it, outer ones first. */
export function placesOf(program: Block): Place[] {
  const places: Place[] = [{ block: program, role: 'outside', replace: (block) => block }];
  for (const { block, role, replace } of places) {
    block.forEach((each, at) =>
      each.bodies.forEach((body, index) =>
        places.push({
          block: body,
          role: roleOfBody(each, index, role),
          replace: (other) =>
            replace(block.with(at, withBodies(each, each.bodies.with(index, other)))),
        }),
      ),
    );
  }
  return places;
}
