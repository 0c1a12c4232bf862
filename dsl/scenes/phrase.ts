// A part in words that a person can check against a picture, worked out from its statements.
import { listOf } from '../grid/meaning/words.js';
import { groupOf } from '../grid/parts.js';
import {
  type Block,
  holdsOwn,
  isMove,
  placesOf,
  type Role,
  type Statement,
} from '../grid/statements.js';
import { aspectWords, type Noun, nounFor, superlative } from './nouns.js';
import type { ScenePart } from './parts.js';
import { isStart, startsTwice, wayOf } from './start.js';

export interface PartPhrase {
  /** All its groups: "each red triangle with the object nearest to it". */
  readonly whole: string;
  /** After "for every" or "for some": "red triangle with the object nearest to it". */
  readonly one: string;
  /** After "the number of": "red triangles with the object nearest to them". */
  readonly many: string;
  /** A group's first object: "the red triangle". */
  readonly first: string;
  /** Whether a picture has one group at most. A sentence can then use `whole` with no "every". */
  readonly isSingle: boolean;
  /** The most objects that a group can have. It may be `Infinity`. */
  readonly mostObjects: number;
  /** Where a sentence can name the members in turn: the kind of the first, if it is any such object. */
  readonly noun?: Noun;
  /** And the members, without that one: ["the object nearest to it"]. */
  readonly members?: readonly string[];
}

/** The cursor's object: the tests that it has passed, and how a noun for it becomes a phrase. */
interface Referent {
  readonly tests: readonly Statement[];
  readonly say: (noun: Noun, it: string) => string;
  /** Whether it is any object, so that its tests narrow the noun, and do not say what must hold of it. */
  readonly isAny: boolean;
  /** Whether it is what "it" now stands for. */
  readonly isNamed?: boolean;
}

const any = (determiner: string): Referent => ({
  tests: [],
  isAny: true,
  say: ({ one, some }) => (determiner === 'an' ? some : `${determiner} ${one}`),
});
const definite = (say: (it: string) => string): Referent => ({
  tests: [],
  isAny: false,
  say: (_, it) => say(it),
});

function said({ tests, say, isAny }: Referent, it: string): string {
  const noun = nounFor(tests);
  return isAny || tests.length === 0 ? say(noun, it) : `${say(noun, it)} (if that is ${noun.some})`;
}

const inAspect = (aspect: string): string =>
  aspect === 'place' ? '' : ` in ${aspectWords(aspect)}`;

/** Where a move leads. One that has been made `before` passes over the object that it found then. */
function movedFrom(
  from: Referent,
  move: Statement,
  before: readonly Statement[],
  isLater = false,
): Referent {
  const { op, given } = move;
  const source = (it: string): string => (from.isNamed ? it : said(from, it));
  const word = given?.words[0] ?? '';
  const isAgain = before.some((earlier) => earlier.op === op && earlier.given === given);
  if (op === 'if') return { ...from, tests: [...from.tests, move] };
  if (op === 'another') return any('any other');
  if (op === 'most' || op === 'least') {
    return definite(
      () =>
        `the ${isAgain ? 'next ' : ''}${superlative(op, word)} ${isLater && !isAgain ? 'other ' : ''}object`,
    );
  }
  if (op === 'outer') return definite((it) => `the object that holds ${source(it)}`);
  if (op === 'nearest') {
    const object = `the ${isAgain ? 'other ' : ''}object`;
    if (word === 'gap')
      return definite((it) => `${object} that comes closest to touching ${source(it)}`);
    return definite((it) => `${object} nearest to ${source(it)}${inAspect(word)}`);
  }
  const way = op === 'mirror' ? 'left to right' : 'top to bottom';
  return definite((it) => `the object opposite ${source(it)} from ${way}`);
}

function alikeTo(aspect: string, source: string): string {
  if (aspect === 'gap') return `the objects joined to ${source} by touch`;
  if (aspect === 'place') return `the objects clustered with ${source}`;
  return `the objects like ${source} in ${aspectWords(aspect)}`;
}

/** What the statements of a group add to it, with `it` for the object that they start from. */
function membersOf(inside: Block, start: Referent, it: string): string[] {
  const members: string[] = [];
  const moves: Statement[] = [];
  let at = start;
  let hasAny = !!start.isNamed;
  for (const each of inside) {
    const { op, given, bodies } = each;
    const source = at.isNamed ? it : said(at, it);
    if (op === 'pick' || op === 'orbit') {
      if (!at.isNamed) members.push(source);
      if (!at.isNamed && hasAny) it = 'that one';
      at = { ...at, isNamed: true };
    }
    if (op === 'orbit') {
      const step = bodies[0].reduce((from, move) => movedFrom(from, move, []), at);
      members.push(`${said(step, it)}, and so on`);
    } else if (op === 'alike') members.push(alikeTo(given!.words[0], source));
    else if (op === 'contents')
      members.push(source === 'them' ? 'what they hold' : `what ${source} holds`);
    else if (op === 'others')
      members.push(at.isNamed ? 'all the others' : `all objects but ${source}`);
    else if (op === 'each') {
      const other = hasAny ? 'other ' : '';
      members.push(
        ...membersOf(bodies[0], { ...any(''), say: ({ many }) => `all ${other}${many}` }, 'them'),
      );
    } else if (op === 'if' && at.isNamed) {
      members.push(`(if ${it === 'them' ? 'each' : it} is ${nounFor([each]).some})`);
    } else if (op !== 'pick') {
      at = movedFrom(at, each, moves, hasAny);
      moves.push(each);
    }
    hasAny ||= !isMove(each);
  }
  return members;
}

const together = ([head, ...rest]: readonly string[]): string =>
  (rest.length > 0 ? `${head} with ${listOf(rest)}` : head).replace(/,? (with|and) \(/g, ' (');

function mostObjectsIn(inside: Block): number {
  const gathers = ({ op, own, bodies }: Statement): boolean =>
    !!own || bodies.length > 0 || ['alike', 'contents', 'others'].includes(op);
  return inside.some(gathers) ? Infinity : inside.filter(({ op }) => op === 'pick').length;
}

/** For groups that are no more than their objects' kind, or than their size. */
function plainNoun(inside: Block, noun: Noun): Pick<Noun, 'one' | 'many'> | undefined {
  const spelling = inside.map(({ op }) => op).join(' ');
  const of = (name: string, what: string): Pick<Noun, 'one' | 'many'> => ({
    one: `${name} of ${what}`,
    many: `${name}s of ${what}`,
  });
  if (noun.one !== 'object') return undefined;
  if (spelling === 'pick another pick') return of('pair', 'objects');
  if (spelling === 'pick another pick another pick') return of('triple', 'objects');
  if (spelling !== 'alike') return undefined;
  const [aspect] = inside[0].given!.words;
  if (aspect === 'place') return of('cluster', 'objects');
  return of(
    'set',
    aspect === 'gap' ? 'objects joined by touch' : `objects alike in ${aspectWords(aspect)}`,
  );
}

/** Whether the words here would leave out something that the part does. */
function isUnusual(part: Block): boolean {
  const isPlainOrbit = ({ bodies: [step, body] }: Statement, role: Role): boolean =>
    role === 'inside' &&
    step.length > 0 &&
    step.every(isMove) &&
    body.length === 1 &&
    body[0].op === 'pick';
  const hasOddBlock = placesOf(part).some(({ block, role }) => {
    // A move that nothing follows up can only drop the group.
    const isIdle = (each: Statement, at: number): boolean =>
      isMove(each) && (at === block.length - 1 || isStart(block[at + 1]));
    const endsUnsaid = role === 'inside' && (block.length === 0 || block.some(isIdle));
    return endsUnsaid || block.some((each) => each.op === 'orbit' && !isPlainOrbit(each, role));
  });
  return hasOddBlock || holdsOwn(part) || startsTwice(part);
}

const manyOf = (
  one: string,
  many: string,
): Pick<PartPhrase, 'whole' | 'one' | 'many' | 'isSingle'> => ({
  whole: `each ${one}`,
  one,
  many,
  isSingle: false,
});

const groupsOf = (what: string): ReturnType<typeof manyOf> =>
  manyOf(`group of ${what}`, `groups of ${what}`);

const LARGEST = definite(() => 'the largest object');

/** A part that is past these words, as one with a user's primitive is, goes by its text. */
export function phraseOf({ block, text }: Pick<ScenePart, 'block' | 'text'>): PartPhrase {
  const inside = groupOf(block)?.inside;
  if (!inside || isUnusual(block))
    return { ...groupsOf(text), first: 'the first object', mostObjects: Infinity };
  const mostObjects = mostObjectsIn(inside);
  const opening = inside.findIndex((each) => !isMove(each));
  const [way, body] = [
    wayOf(groupOf(block)!.around(inside.slice(0, opening))),
    inside.slice(opening),
  ];
  const isFromEach = way[0]?.op === 'each';
  const [origin, moves] = isFromEach ? [any('an'), way.slice(1)] : [LARGEST, way];
  const forks = inside.some(({ op }) => op === 'another');
  const hasFirst = body[0].op === 'pick' || body[0].op === 'orbit';
  const gathered = body.length === 1 ? 'the largest of them' : 'the first of them';

  if (isFromEach && moves.every(({ op }) => op === 'if')) {
    const noun = nounFor(moves);
    const plain = plainNoun(body, noun);
    const rest = (it: string): string[] => membersOf(body, { ...origin, isNamed: true }, it);
    if (plain)
      return {
        ...manyOf(plain.one, plain.many),
        ...(mostObjects === 2 && { noun, members: rest('it') }),
        first: hasFirst ? 'the first' : gathered,
        mostObjects,
      };
    if (hasFirst) {
      const many = forks
        ? `groups of ${together([noun.some, ...rest('it')])}`
        : together([noun.many, ...rest('them')]);
      return {
        ...manyOf(together([noun.one, ...rest('it')]), many),
        ...{ first: `the ${noun.one}`, noun, members: rest('it') },
        mostObjects,
      };
    }
  }
  const members = membersOf([...moves, ...body], origin, 'it');
  const whole = together(members);
  const single = !isFromEach && !forks && { whole, members, isSingle: true };
  return { ...groupsOf(whole), ...single, first: hasFirst ? members[0] : gathered, mostObjects };
}
