// A part in words that a person can check against a picture, worked out from its statements.
import { listOf } from '../grid/meaning/words.js';
import { groupOf } from '../grid/parts.js';
import { type Block, holds, holdsOwn, placesOf, type Statement } from '../grid/statements.js';
import { aspectWords, type Noun, nounFor, superlative } from './nouns.js';
import type { ScenePart } from './parts.js';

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
  say: ({ one }) => `${determiner} ${one}`,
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

/** Where a move leads. `picked` objects are passed over by those that choose among all. */
function movedFrom(from: Referent, move: Statement, picked: readonly Statement[]): Referent {
  const { op, given } = move;
  const source = (it: string): string => (from.isNamed ? it : said(from, it));
  const word = given?.words[0] ?? '';
  const isAgain = picked.some((earlier) => earlier.op === op && earlier.given === given);
  if (op === 'if') return { ...from, tests: [...from.tests, move] };
  if (op === 'another') return any('any other');
  if (op === 'most' || op === 'least') return definite(() => superlative(op, word, isAgain));
  if (op === 'outer') return definite((it) => `the object that holds ${source(it)}`);
  if (op === 'nearest') {
    return definite(
      (it) => `the ${isAgain ? 'other ' : ''}object nearest to ${source(it)}${inAspect(word)}`,
    );
  }
  const way = op === 'mirror' ? 'left to right' : 'top to bottom';
  return definite((it) => `the object opposite ${source(it)}, ${way}`);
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
  let isPicked = false;
  for (const each of inside) {
    const { op, given, bodies } = each;
    const source = at.isNamed ? it : said(at, it);
    if (op === 'pick') {
      if (!at.isNamed) members.push(source);
      if (!at.isNamed && (members.length > 1 || start.isNamed)) it = 'that one';
      at = { ...at, isNamed: true };
      isPicked = true;
    } else if (op === 'alike') members.push(alikeTo(given!.words[0], source));
    else if (op === 'contents')
      members.push(
        `what ${source} ${source === 'them' ? 'hold' : 'holds'}`.replace('what them', 'what they'),
      );
    else if (op === 'others')
      members.push(at.isNamed && isPicked ? 'all the others' : `all objects but ${source}`);
    else if (op === 'each') {
      const every: Referent = {
        ...any(''),
        say: ({ many }) => `all ${isPicked ? 'other ' : ''}${many}`,
      };
      members.push(...membersOf(bodies[0], every, 'them'));
    } else if (op === 'orbit') {
      const step = bodies[0].reduce((from, move) => movedFrom(from, move, []), {
        ...at,
        isNamed: true,
      } as Referent);
      if (!at.isNamed) members.push(source);
      members.push(`${said(step, at.isNamed ? it : 'it')}, and so on`);
    } else if (op === 'if' && at.isNamed)
      members.push(`(if ${it === 'them' ? 'each' : it} is ${nounFor([each]).some})`);
    else {
      at = movedFrom(at, each, moves);
      moves.push(each);
    }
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

/** The statements that lead to the group, with each loop opened. */
const leadOf = (block: Block): Block =>
  block.flatMap((each) => (each.op === 'group' ? [] : [each, ...leadOf(each.bodies.at(-1) ?? [])]));

const manyOf = (one: string, many: string, first: string, mostObjects: number): PartPhrase => ({
  whole: `each ${one}`,
  one,
  many,
  first,
  isSingle: false,
  mostObjects,
});

export function phraseOf({ block, text }: Pick<ScenePart, 'block' | 'text'>): PartPhrase {
  const inside = groupOf(block)?.inside ?? [];
  const lead = leadOf(block);
  const isOdd = placesOf(block).some(({ block }) =>
    block.some(
      ({ op, bodies }) =>
        op === 'orbit' &&
        (bodies[0].some((step) => step.code < 0) || bodies[1].some((one) => one.op !== 'pick')),
    ),
  );
  const opening = inside.findIndex(({ code, op }) => code < 0 || op === 'another');
  if (holdsOwn(block) || isOdd || opening < 0 || !holds(inside, ({ code }) => code < 0)) {
    return manyOf(`group of ${text}`, `groups of ${text}`, 'the first object', Infinity);
  }
  const mostObjects = mostObjectsIn(inside);
  const way = [...lead, ...inside.slice(0, opening)];
  const body = inside.slice(opening);
  const start = way.reduce(
    (from, each) => (each.op === 'each' ? any('an') : movedFrom(from, each, [])),
    definite(() => superlative('most', 'area', false)),
  );
  const afresh = way.findLastIndex(({ op }) => ['each', 'most', 'least'].includes(op));
  const isSingle = way[afresh]?.op !== 'each' && !body.some(({ op }) => op === 'another');
  const opensWithPick = body[0].op === 'pick';
  if (!start.isAny) {
    // `most` passes over what is picked, which the statements before the first pick have to show.
    const members = membersOf(
      [...way.slice(Math.max(afresh, 0)).filter(({ op }) => op !== 'each'), ...body],
      way[afresh]?.op === 'each' ? any('an') : definite(() => superlative('most', 'area', false)),
      'it',
    );
    const whole = together(members);
    const first = opensWithPick ? members[0] : 'the largest of them';
    return {
      ...manyOf(`group of ${whole}`, `groups of ${whole}`, first, mostObjects),
      ...(isSingle && { whole, isSingle }),
    };
  }
  const noun = nounFor(start.tests);
  const plain = plainNoun(body, noun);
  if (plain)
    return manyOf(
      plain.one,
      plain.many,
      opensWithPick ? 'the first' : 'the largest of them',
      mostObjects,
    );
  if (!opensWithPick) {
    const members = together(membersOf(body, { ...start, say: ({ some }) => some }, 'it'));
    return manyOf(
      `group of ${members}`,
      `groups of ${members}`,
      'the largest of them',
      mostObjects,
    );
  }
  const [one, many] = [
    [noun.one, 'it'],
    [noun.many, 'them'],
  ].map(([head, it]) => together([head, ...membersOf(body, { ...start, isNamed: true }, it)]));
  const forks = body.some(({ op }) => op === 'another');
  const sets = mostObjects === 2 ? 'pairs' : 'groups';
  const counted = forks ? `${sets} of ${noun.some}${one.slice(noun.one.length)}` : many;
  return manyOf(one, counted, `the ${noun.one}`, mostObjects);
}
