import {
  addInvention,
  compilePart,
  exampleScene,
  type Figure,
  graphKey,
  gridLibrary,
  inventionMeanings,
  keyOfRelations,
  languageOf,
  libraryFromJson,
  libraryLanguage,
  libraryToJson,
  objectLibrary,
  parseNamed,
  parseProgram,
  partKeys,
  phraseOf,
  primitiveCount,
  printBrief,
  printType,
  runProgram,
  sceneOfFigures,
  withPrimitives,
} from '../index.js';

// The example: 0 a blue circle that holds 4, 1 a yellow square that touches 3, 2 a red triangle, 3 a
// small blue circle, and 4 a small red triangle.
const groups = (text: string, scene = exampleScene) =>
  compilePart(text)
    .groupsOn(scene)
    .map((group) => group.join(''))
    .join(' ');
const graphOf = (text: string) => runProgram(parseProgram(text)).graph;
const keyOf = (text: string) => graphKey(graphOf(text), { kind: 'parts' });

const PAIRS = '(each (group (pick (another pick))))';
const TRIPLES = '(each (group (pick (another (pick (another pick))))))';
const NEAREST = '(each (group (pick (nearest form pick))))';

const crowd: Figure[] = Array.from({ length: 32 }, (_, i) => ({
  x: (i * 0.618) % 1,
  y: (i * i * 0.0414) % 1,
  radius: 0.2 * 0.9 ** i,
  colour: [i % 2, 0, (i % 3) / 2],
  corners: 3 + (i % 2),
}));

test.each([
  ['(each (group pick))', '0 1 2 3 4', 'each object'],
  ['(group (each pick))', '01234', 'all objects'],
  ['(group (each (if red pick)))', '24', 'all red objects'],
  [
    '(each (if (not touching) (if round (group pick))))',
    '0',
    'each round object touching no other',
  ],
  ['(each (if small (group pick)))', '2 3 4', 'each small object'],
  [NEAREST, '03 12 24 30 42', 'each object with the object nearest to it in form'],
  ['(each (group (pick (outer pick))))', '40', 'each object with the object that holds it'],
  ['(each (group (alike form)))', '03 1 24', 'each set of objects alike in form'],
  [
    '(each (if blue (group (pick (alike gap)))))',
    '0 31',
    'each blue object with the objects joined to it by touch',
  ],
  ['(most area (group (pick contents)))', '04', 'the largest object with what it holds'],
  ['(most y (group (pick others)))', '20134', 'the lowest object with all the others'],
  [
    '(group (least x (pick (least x pick))))',
    '20',
    'the leftmost object with the next leftmost object',
  ],
  [
    '(least x (group (pick (flip pick))))',
    '20',
    'the leftmost object with the object opposite it from top to bottom',
  ],
  [
    '(each (if holding (group (pick (mirror pick)))))',
    '01',
    'each object holding another with the object opposite it from left to right',
  ],
  [
    '(each (if red (group (pick (another (if clockwise pick))))))',
    '24',
    'each red object with any other object turned clockwise from the first',
  ],
  [
    '(each (if red (if three_cornered (group (pick (another (if (less y) (if (not (same colour)) pick))))))))',
    '20 21 23 40 41',
    'each red triangle with any other object higher than the first and of another colour',
  ],
  [
    '(each (group (pick (nearest colour (pick (outer pick))))))',
    '240',
    'each object with the object nearest to it in colour and the object that holds that one',
  ],
  [
    '(each (if inside (group (orbit outer pick))))',
    '40',
    'each object inside another with the object that holds it, and so on',
  ],
])('%s', (text, expected, phrase) => {
  expect(groups(text)).toBe(expected);
  expect(phraseOf(compilePart(text)).whole).toBe(phrase);
  expect(groups(text, sceneOfFigures([]))).toBe('');
  expect(compilePart(text).size).toBe(primitiveCount(parseProgram(text)));
});

test('a phrase has the forms that a sentence needs', () => {
  expect(phraseOf(compilePart('(each (if red (group (pick contents))))'))).toEqual({
    whole: 'each red object with what it holds',
    one: 'red object with what it holds',
    many: 'red objects with what they hold',
    first: 'the red object',
    noun: { one: 'red object', many: 'red objects', some: 'a red object' },
    members: ['what it holds'],
    isSingle: false,
    mostObjects: Infinity,
  });
  expect(phraseOf(compilePart(TRIPLES))).toMatchObject({
    many: 'triples of objects',
    mostObjects: 3,
  });
  // Words would leave out that there must be a red object.
  const twice = '(each (if red (group (each pick))))';
  expect(phraseOf(compilePart(twice)).one).toBe(`group of ${twice}`);
});

test('makes all pairs and triples of the most objects, once for each first', () => {
  const scene = sceneOfFigures(crowd);
  expect(compilePart(PAIRS).groupsOn(scene)).toHaveLength(32 * 31);
  expect(compilePart(TRIPLES).groupsOn(scene)).toHaveLength((32 * 31 * 30) / 2);
  expect(compilePart('(least area (group (pick others)))').groupsOn(scene)).toEqual([
    [expect.any(Number), ...Array(31).fill(expect.any(Number))],
  ]);
});

test('the order of the objects does not matter', () => {
  const figures = crowd.slice(0, 7);
  const made = (text: string, order: Figure[]) =>
    compilePart(text)
      .groupsOn(sceneOfFigures(order))
      .map((group) => group.map((object) => figures.indexOf(order[object])))
      .map(([first, ...rest]) => `${first}:${rest.sort()}`)
      .sort();
  for (const text of [
    TRIPLES,
    '(each (group (pick (nearest place (pick (alike hue))))))',
    '(group (pick others))',
  ]) {
    expect(made(text, figures.toReversed())).toEqual(made(text, figures));
  }
});

test('each group is a part, and programs are the same if their parts behave alike', () => {
  const both = '(each (group (pick (nearest form pick)) (if red (group pick))))';
  const graph = graphOf(both);
  expect(graph.parts).toEqual([NEAREST, '(each (if red (group pick)))']);
  expect(graph.nodes).toHaveLength(5 + 5 + 2);
  expect(keyOfRelations(partKeys(graph).slice(0, 1))).toBe(keyOf(NEAREST));
  expect(keyOf(`(each (if red (group pick)) ${NEAREST})`)).toBe(keyOf(both));
  expect(keyOf('(each (if inside (outer (group pick))))')).toBe(
    keyOf('(each (if holding (group pick)))'),
  );
  const aspects = objectLibrary.entries.filter(({ type }) => type.kind === 'aspect');
  expect(new Set(aspects.map(({ name }) => keyOf(NEAREST.replace('form', name)))).size).toBe(12);
  // Few probes have such an object, so they cannot show that a further test changes nothing.
  const rare = (test: string) =>
    keyOf(`(each (if cyan (if holding (if round (if ${test} (group pick))))))`);
  expect(rare('inside')).not.toBe(rare('touching'));
});

test('a program of shared words is of the grid, unless it is given a scene', () => {
  const program = parseProgram('(group (pick (mirror pick)))', objectLibrary);
  expect(languageOf(program)).toBe('grid');
  expect(runProgram(program, { scene: exampleScene }).graph.parts).toEqual([
    '(most area (group (pick (mirror pick))))',
  ]);
  expect(printBrief(parseProgram(NEAREST))).toBe(NEAREST);
});

test.each([
  [
    '(each (group (pick (right pick))))',
    /mixes two languages: each is of the object language, and right of the grid/,
  ],
  [
    '(each (group (pick (nearest area pick))))',
    /aspect -> T -> T, so it cannot take area of type amount/,
  ],
  ['(another (group pick))', /another works only directly in a group/],
])('refuses %s', (text, message) => expect(() => graphOf(text)).toThrow(message));

test('stores and explains an invention that takes an aspect', () => {
  const body = parseNamed(
    '(lam (each (group (pick (nearest $0 (pick identity))) identity)))',
    objectLibrary,
  );
  const json = libraryToJson(addInvention(objectLibrary, body));
  const library = libraryFromJson(json);
  expect([json.language, libraryLanguage(library)]).toEqual(['objects', 'objects']);
  expect(printType(library.entries.at(-1)!.type)).toBe('aspect -> T -> T');
  expect(runProgram(parseProgram('(fn_0 form)', library)).graph.parts).toEqual([NEAREST]);
  expect(inventionMeanings(library, () => ({ rows: 3, columns: 3 })).get('fn_0')).toEqual({
    label: 'each_nearest',
    sentence: 'Groups each object with the object nearest to it in ASPECT.',
  });
});

test("a user's primitive moves among objects", () => {
  const module = 'docs/examples/object-primitives.ts';
  const part = compilePart(
    '(each (if red (group (pick (furthest pick)))))',
    withPrimitives(module),
  );
  expect(part.groupsOn(exampleScene)).toEqual([
    [2, 1],
    [4, 3],
  ]);
  expect(() => withPrimitives(module, gridLibrary)).toThrow(/for the object language/);
});
