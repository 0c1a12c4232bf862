// A library's entry as statements with holes for its arguments.
import type { LibraryEntry } from '../libraries/entries.js';
import { type Constant, constant } from '../scenes/constants.js';
import { normalize } from '../terms/normalize.js';
import { apply, lambda, primitive, spine, type Term } from '../terms/term.js';
import {
  argumentTypes,
  type ConstantKind,
  isConstantType,
  programsTaken,
  programType,
  specialize,
} from '../terms/type.js';
import {
  type Block,
  placesOf,
  type Statement,
  statementsOf,
  stating,
  withBodies,
} from './statements.js';

/** An argument is a way to move, the body of a loop or group, or the rest of the program. */
export type Hole = 'step' | 'body' | 'rest';

/** An entry's statements, in which `?0`, `?1`... stand for its arguments. */
export interface Template {
  readonly block: Block;
  readonly holes: readonly Hole[];
  /** For each argument, whether it is of type `T -> T`, so that more may follow it. */
  readonly open: readonly boolean[];
  /** For each argument that is a constant, its kind. Its hole is then `rest`, as no statements go there. */
  readonly constants: readonly (ConstantKind | undefined)[];
}

const nameOfHole = (index: number): string => `?${index}`;

export const isHole = ({ op }: Statement): boolean => op[0] === '?';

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
    } else if (isHole(each)) substitute(args[Number(each.op.slice(1))], args, into);
    else into.push(each.own ? withBodies(each, []) : each);
  }
  return into;
}

export const instantiate = (
  { block, holes }: Template,
  fill: (hole: 'step' | 'body', index: number) => Block,
): Block =>
  substitute(
    block,
    holes.map((hole, index) => (hole === 'rest' ? [] : fill(hole, index))),
  );

/** The block with a constant in each hole for one. */
export function withConstants(block: Block, constants: readonly (Constant | undefined)[]): Block {
  return block.map((each) => {
    if (!each.given)
      return withBodies(
        each,
        each.bodies.map((body) => withConstants(body, constants)),
      );
    const words = each.given.words.flatMap((word) =>
      word[0] === '?' ? constants[Number(word.slice(1))]!.words : word,
    );
    return stating(each.op, constant(...words));
  });
}

function holeAt(template: Block, name: string): Hole {
  const place = placesOf(template).find(({ block }) => block.some(({ op }) => op === name));
  if (!place) return 'rest';
  if (place.role === 'step' || place.block.at(-1)!.op !== name) return 'step';
  return place.block === template ? 'rest' : 'body';
}

const holesFor = (open: readonly boolean[]): Term[] =>
  open.map((isOpen, index) => {
    const hole = primitive(nameOfHole(index));
    return isOpen ? hole : apply(hole, primitive('identity'));
  });

/** The statements of an argument, which is of type `T -> T` if it `isOpen`. */
export const blockOf = (argument: Term, isOpen: boolean): Block =>
  statementsOf(normalize(isOpen ? apply(argument, primitive('identity')) : argument));

/**
 * For an invention that is a call of another: that one, and its arguments, in which the holes of the
 * caller's template stand.
 */
export function callIn(body: Term, { open }: Template): { callee: Term; args: Term[] } {
  let bound = 0;
  for (; body.kind === 'lambda'; body = body.body) bound++;
  const { head, args } = spine(body);
  const close = (term: Term, left: number): Term =>
    left === 0 ? term : close(lambda(term), left - 1);
  const holes = holesFor(open).slice(0, bound);
  return { callee: head, args: args.map((argument) => apply(close(argument, bound), ...holes)) };
}

/** Nothing for an entry that takes anything but programs, steps and constants. */
export function templateOf({
  term,
  type,
}: Pick<LibraryEntry, 'term' | 'type'>): Template | undefined {
  const types = argumentTypes(specialize(type), programType);
  if (!types?.every((one) => isConstantType(one) || (programsTaken(one) ?? 2) < 2))
    return undefined;
  const constants = types.map((one) => (isConstantType(one) ? one.kind : undefined));
  const open = types.map((one) => programsTaken(one) === 1);
  const bare = open.map((isOpen, index) => isOpen || constants[index] !== undefined);
  const block = statementsOf(normalize(apply(term, ...holesFor(bare))));
  return {
    block,
    holes: open.map((_, index) => holeAt(block, nameOfHole(index))),
    open,
    constants,
  };
}
