// A library's entry as statements with holes for its arguments.
import type { LibraryEntry } from '../entries.js';
import { normalize } from '../normalize.js';
import { apply, primitive } from '../term.js';
import { argumentTypes, programsTaken, programType, specialize } from '../type.js';
import { type Block, placesOf, type Statement, statementsOf, withBodies } from './statements.js';

/** An argument is a way to move, the body of a loop or group, or the rest of the program. */
export type Hole = 'step' | 'body' | 'rest';

/** An entry's statements, in which `?0`, `?1`... stand for its arguments. */
export interface Template {
  readonly block: Block;
  readonly holes: readonly Hole[];
  /** For each argument, whether it is of type `T -> T`, so that more may follow it. */
  readonly open: readonly boolean[];
}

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
  fill: (hole: 'step' | 'body', index: number) => Block,
): Block =>
  substitute(
    block,
    holes.map((hole, index) => (hole === 'rest' ? [] : fill(hole, index))),
  );

function holeAt(template: Block, name: string): Hole {
  const place = placesOf(template).find(({ block }) => block.some(({ op }) => op === name));
  if (!place) return 'rest';
  if (place.role === 'step' || place.block.at(-1)!.op !== name) return 'step';
  return place.block === template ? 'rest' : 'body';
}

/** Nothing for an entry that takes anything but programs and steps. */
export function templateOf({
  term,
  type,
}: Pick<LibraryEntry, 'term' | 'type'>): Template | undefined {
  const arities = argumentTypes(specialize(type), programType)?.map(programsTaken);
  if (!arities?.every((arity) => arity === 0 || arity === 1)) return undefined;
  const args = arities.map((arity, index) => {
    const hole = primitive(nameOfHole(index));
    return arity === 0 ? apply(hole, primitive('identity')) : hole;
  });
  const block = statementsOf(normalize(apply(term, ...args)));
  return {
    block,
    holes: args.map((_, index) => holeAt(block, nameOfHole(index))),
    open: arities.map((arity) => arity === 1),
  };
}
