import fc from 'fast-check';
import {
  addInvention,
  effectOf,
  gridLibrary,
  instantiate,
  inventionMeanings,
  libraryFromJson,
  libraryToJson,
  parseProgram,
  parseTerm,
  relationMeaning,
  runProgram,
  statement,
  templateOf,
  termOf,
  withPrimitives,
} from '../../index.js';
import { parameterNames } from '../../syntax/readable.js';
import { execute } from '../machine.js';
import { BLOCKS, DIAGONALS, MIRROR, relationsOf, ROWS, square } from '../programs.fixture.js';
import { readerOn, setName, Unread } from './reader.fixture.js';

const everywhere = (inside: string) => `(orbit down (orbit right (group ${inside})))`;
const libraryOf = (bodies, start = gridLibrary) => bodies.reduce(addInvention, start);
const meaningOf = (body, grid = square(6)) =>
  inventionMeanings(libraryOf([body]), () => grid).get('fn_0')!;

const steps = (...names: string[]) => names.map((name) => statement(name));
const MOVES = ['right', 'right', 'left', 'down', 'down', 'up', 'mirror', 'flip', 'transpose'];

/** Blocks as search and compression make them, with `extra` among the moves and the picks. */
function blocksWith(extra: { step?: string; body?: string } = {}) {
  const move = fc.constantFrom(...MOVES, ...Array(3).fill(extra.step ?? 'down'));
  const way = (minLength: number) =>
    fc.array(move, { minLength, maxLength: 2 }).map((names) => steps(...names));
  const leaf = fc.constantFrom('pick', 'pick', extra.body ?? 'pick').map((name) => steps(name));
  const pick = fc.constant(steps('pick'));
  const loop = (body) => fc.tuple(way(1), body).map((bodies) => [statement('orbit', ...bodies)]);
  const row = (...parts) => fc.tuple(...parts).map((blocks) => blocks.flat());
  const pair = row(pick, way(1), leaf);
  const inside = fc.oneof(
    loop(leaf),
    pair,
    row(pick, way(1), pair),
    loop(pair),
    row(loop(pick), loop(pick)),
  );
  const group = row(way(0), inside).map((body) => [statement('group', body)]);
  const all = (body) =>
    body.map((inner) => [
      statement('orbit', steps('down'), [statement('orbit', steps('right'), inner)]),
    ]);
  const part = fc.oneof(all(group), all(group), loop(group), loop(loop(group)), row(way(0), group));
  return { part, any: fc.oneof(way(1), inside, loop(loop(leaf)), part, part, row(part, part)) };
}

const namesOf = (groups) =>
  [...new Set(groups.map(setName).filter((name) => name.includes(',')))].sort();

/** The share of the cases that the reader could follow. Any other failure fails the test. */
function shareRead<T>(cases: T[], check: (one: T) => void): number {
  const read = cases.filter((one) => {
    try {
      check(one);
      return true;
    } catch (error) {
      if (error instanceof Unread) return false;
      throw error;
    }
  });
  return read.length / cases.length;
}

test('the words for a relation give back its groups', () => {
  const grids = fc.constantFrom(square(3), square(4), square(5), square(6), {
    rows: 4,
    columns: 6,
  });
  const cases = fc
    .sample(fc.tuple(blocksWith().part, grids), { numRuns: 100, seed: 1 })
    .flatMap(([block, grid]) =>
      runProgram(termOf(block), { grid }).graph.relations!.map((relation) => ({ relation, grid })),
    );
  const share = shareRead(cases, ({ relation, grid }) => {
    const { words } = relationMeaning(relation, grid);
    expect([words, namesOf(readerOn(grid).rule(words))]).toEqual([words, namesOf(relation)]);
  });
  expect(share).toBeGreaterThan(0.6);
});

/** The invention whose body is this block, in which `S` is a step and `B` a body. */
function inventionOf(block) {
  const spell = (rest, { op, bodies }) =>
    op === 'B' ? '$0' : `(${op === 'S' ? '$1' : op} ${bodies.map(text).join(' ')} ${rest})`;
  const text = (statements) => statements.reduceRight(spell, 'identity');
  return parseTerm(`(lam (lam ${text(block)}))`);
}

test("an invention's sentence tells what it does on a grid that was no probe", () => {
  const [step, body] = [
    steps('down', 'mirror', 'right', 'right'),
    steps('up', 'pick', 'flip', 'pick'),
  ];
  const blocks = fc.sample(blocksWith({ step: 'S', body: 'B' }).any, {
    numRuns: 30,
    seed: 2,
  });
  const share = shareRead(blocks, (source) => {
    const library = libraryOf([inventionOf(source)]);
    const { sentence } = inventionMeanings(library, () => square(4)).get('fn_0')!;
    expect(sentence).not.toMatch(/^Could not/);
    const entry = library.entries.at(-1)!;
    const template = { ...templateOf(entry)!, holes: ['step', 'body'] as const };
    // A body that only comes last is the rest of the program, of which a sentence says nothing.
    const hasBody = parameterNames(entry.term)[1] !== '';
    const block = instantiate(template, (hole) => (hole === 'step' ? step : hasBody ? body : []));
    const grid = sentence.startsWith('On a square') ? square(14) : { rows: 11, columns: 14 };
    const { follow } = readerOn(grid, {
      step: (at) => effectOf(step, grid, at).cursor,
      body: (at) => effectOf(body, grid, at).picked,
    });
    const lead = steps('down', 'right', 'right', 'right');
    const from = effectOf(lead, grid, 0).cursor;
    const [said, done, groups] = [follow(sentence, from), effectOf(block, grid, from), []];
    execute([...lead, ...block], grid, (group) => groups.push(group) > 0);
    expect([sentence, namesOf(said.groups), setName(said.picked)]).toEqual([
      sentence,
      namesOf(groups),
      setName(done.picked),
    ]);
    if (!sentence.includes('BODY'))
      expect([sentence, said.cursor]).toEqual([sentence, done.cursor]);
  });
  expect(share).toBeGreaterThan(0.6);
});

test.each([
  [ROWS, 'each_row', 'Groups the regions of each row.'],
  [MIRROR, 'mirror_pair', 'Groups each region with its left-right mirror image.'],
  [everywhere('(pick (flip (mirror pick)))'), 'half_turn_pair', /its image under a half turn\.$/],
  ['(orbit up (group (orbit (mirror (left mirror)) pick)))', 'each_row', /each row\.$/],
  [DIAGONALS, 'each_diagonal', /each wrapped diagonal\.$/],
  [BLOCKS, 'tiles_2x2', /2x2 blocks that tile the grid/],
  [everywhere('(pick (down (pick (right pick))))'), 'l_shape', /^Groups each region with the/],
  ['(mirror flip)', 'go_half_turn', 'Moves the cursor to its image under a half turn.'],
  ['(orbit down (group (orbit mirror pick)))', 'mirror_pair_along_column', /the cursor's column/],
  [
    everywhere('(orbit (right (right right)) pick)'),
    'right3_orbit',
    /3 to the right\. On a 6x6 .* half the width away/,
  ],
  ['(right left)', 'nothing', 'Does nothing.'],
])('%s is %s', (text, label, sentence) => {
  const meaning = meaningOf(parseProgram(text));
  expect(meaning.label).toBe(label);
  expect(meaning.sentence).toMatch(sentence);
});

test('parameters have roles, and the example is a call that runs', () => {
  const pair = '(group (pick ($1 (pick identity))) identity)';
  const body = parseTerm(
    `(lam (lam (orbit (down identity) (orbit (right identity) ${pair} identity) $0)))`,
  );
  const { label, sentence, example } = meaningOf(body, square(4));
  expect([label, sentence]).toEqual([
    'each_step_pair',
    'Groups each region with its image under STEP.',
  ]);
  const relations = relationsOf(example!.call, square(4), libraryOf([body]));
  expect(example).toMatchObject({ kind: 'groups', given: ['STEP = mirror'], relations });
});

test('labels differ within a library, and older inventions keep theirs', () => {
  const bodies = [ROWS, '(orbit up (group (orbit left pick)))'].map((text) => parseProgram(text));
  const meanings = inventionMeanings(libraryOf(bodies), () => square(3));
  expect([...meanings.values()].map(({ label }) => label)).toEqual(['each_row', 'each_row_v2']);
});

test('what cannot be probed says why', () => {
  expect(meaningOf(parseTerm('(lam ($0 (pick identity) identity))')).label).toBe('higher_order');
  const deep = [...Array(6)].reduce((inner) => `(orbit right ${inner})`, ROWS);
  expect(meaningOf(parseProgram(deep)).sentence).toMatch(/too many steps/);
});

test("a user's primitives are measured like any other, if their module is given", () => {
  const own = withPrimitives('docs/examples/grid-primitives.ts', gridLibrary);
  const library = libraryOf(
    [everywhere('(pick (knight pick))'), '(border)'].map((text) =>
      parseProgram(text.replace('(border)', 'border'), own),
    ),
    own,
  );
  const sentences = (one) =>
    [...inventionMeanings(one, () => square(5)).values()].map(({ sentence }) => sentence);
  expect(sentences(library)).toEqual([
    expect.stringContaining('each region with the region 1 down and 2 to the right.'),
    expect.stringMatching(/"border".* On a 5x5 grid.* 16 of the 25 regions as one group/),
  ]);
  expect(sentences(libraryFromJson(libraryToJson(library)))[0]).toContain('--primitives');
});
