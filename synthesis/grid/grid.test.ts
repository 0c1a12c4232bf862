import fc from 'fast-check';
import {
  anyGridProgram,
  asSets,
  MIRROR,
  relationsOf,
  ROWS,
  square,
} from '../../dsl/grid/programs.fixture.js';
import {
  addInvention,
  baseLibrary,
  countUses,
  graphKey,
  gridLibrary,
  parseProgram,
  parseTerm,
  primitiveCount,
  printBrief,
  runProgram,
  withPrimitives,
  withWeights,
} from '../../dsl/index.js';
import {
  keepRelations,
  learnInventions,
  normalForm,
  reweight,
  SearchPool,
  vary,
} from '../index.js';

const on = (grid, library = gridLibrary) => ({
  library,
  identity: { kind: 'relations', grid } as const,
});
const options = on(square(4));
const normalText = (text: string, given = options) =>
  printBrief(normalForm(parseProgram(text), given).program);
const texts = (found) => found.map(({ program }) => printBrief(program));

const [one, two] = [new SearchPool(1), new SearchPool(2)];
afterAll(() => Promise.all([one.close(), two.close()]));

/** What search promises: true graphs and keys, the normal form, and no repeats. */
function expectSound(found, given = options) {
  const { identity } = given;
  for (const { program, graph, key, relationSizes } of found) {
    expect(JSON.stringify(runProgram(program, identity))).toBe(
      JSON.stringify({ valid: true, graph }),
    );
    expect(graphKey(graph, identity)).toBe(key);
    expect(relationSizes).toHaveLength(graph.relations.length);
    expect(printBrief(normalForm(program, given).program)).toBe(printBrief(program));
  }
  expect(new Set(found.map(({ key }) => key)).size).toBe(found.length);
}

describe('the normal form', () => {
  test.each([square(4), { rows: 2, columns: 3 }])(
    'keeps relations, is idempotent and never larger on %j',
    (grid) => {
      const holds = (program) => {
        const found = normalForm(program, on(grid));
        expect(asSets(found.graph.relations)).toEqual(
          asSets(runProgram(program, { grid }).graph.relations),
        );
        expect(printBrief(normalForm(found.program, on(grid)).program)).toBe(
          printBrief(found.program),
        );
        // Parts that shared a loop each get their own, so only a part is sure to be no larger.
        expect(Math.max(...found.relationSizes)).toBeLessThanOrEqual(primitiveCount(program));
      };
      fc.assert(fc.property(anyGridProgram, holds), { numRuns: 80, seed: 0 });
    },
  );

  test.each([3, 4])('spells rows plainly on a side of %i', (side) => {
    const odd =
      '(flip (orbit (up left) (orbit transpose (orbit up (group (orbit left (pick pick)))))))';
    expect(normalText(odd, on(square(side)))).toBe(ROWS);
  });

  test('spells mirror pairs with mirror, and orders the parts', () => {
    const odd =
      '(orbit left (orbit up (group (pick (transpose (flip (transpose pick)))))) identity)';
    const both = MIRROR.replace(/^/, `${ROWS.slice(0, -1)} `).concat(')');
    expect(normalText(odd)).toBe(MIRROR);
    expect(normalText(`${MIRROR.slice(0, -1)} ${ROWS})`)).toBe(both);
  });

  test('keeps the relations that are asked for', () => {
    const found = normalForm(parseProgram(`${MIRROR.slice(0, -1)} ${ROWS})`), options);
    expect(found.relationSizes).toEqual([6, 8]);
    expect(texts([0, 1].map((index) => keepRelations(found, [index], options)))).toEqual([
      ROWS,
      MIRROR,
    ]);
    expect(() => keepRelations(found, [2], options)).toThrow(/no relation 2/);
  });
});

describe('search', () => {
  const request = { ...options, count: 200, seed: 0 };
  let found, parents;
  beforeAll(async () => {
    found = (await one.search(request)).found;
    parents = found.slice(0, 30).map(({ program }) => program);
  });

  test('fresh programs are sound, mostly of one relation, and soon include rows and mirror pairs', () => {
    expect(found).toHaveLength(200);
    expectSound(found);
    expect(found.filter(({ graph }) => graph.relations.length === 1).length).toBeGreaterThan(130);
    expect(texts(found)).toEqual(expect.arrayContaining([ROWS, MIRROR]));
  });

  test('results do not depend on the workers, or on what they did before', async () => {
    const breeding = { ...request, parents, count: 60 };
    expect(texts(await two.vary(breeding))).toEqual(texts(await one.vary(breeding)));
    expect(texts((await two.search(request)).found)).toEqual(texts(found));
  });

  test('children are sound and new, and know their parents', async () => {
    const breeding = {
      ...request,
      parents,
      count: 60,
      exclude: found.slice(30).map(({ key }) => key),
    };
    for (const children of [vary(breeding), await one.vary(breeding)]) {
      expect(children).toHaveLength(60);
      expectSound([...found.slice(0, 40), ...children]);
      expect(children.filter(({ key }) => breeding.exclude.includes(key))).toEqual([]);
      expect(
        new Set(children.map(({ origin, parents }) => `${origin} ${new Set(parents).size}`)),
      ).toEqual(new Set(['mutation 1', 'crossover 2']));
    }
  });

  test('a grid that has one relation gives one program', async () => {
    const all = await one.search({ ...on({ rows: 1, columns: 2 }), count: 5, seed: 0 });
    expect(all.found.map(({ graph }) => asSets(graph.relations))).toEqual([['0,1']]);
  });

  test('compression keeps relations, and search goes on with its library', async () => {
    const { library, programs, learned } = learnInventions(gridLibrary, parents);
    expect(learned.length).toBeGreaterThan(0);
    const graphs = (terms) =>
      terms.map((term) => runProgram(term, options.identity).graph.relations);
    expect(graphs(programs)).toEqual(graphs(parents));
    const next = on(square(4), reweight(library, programs));
    const children = await one.vary({ ...next, parents: programs, count: 30, seed: 0 });
    expect(children).toHaveLength(30);
    expectSound(children, next);
  });

  test('an invention is drawn, even where the library has no other way to make a group', async () => {
    const body = parseTerm('(lam (group (orbit ($0 identity) (pick identity) identity)))');
    const { entries } = addInvention(gridLibrary, body);
    const library = { entries: entries.filter(({ name }) => !['group', 'pick'].includes(name)) };
    expect((await one.search({ ...request, library, count: 20 })).found).toHaveLength(20);
  });

  test("a user's primitives are drawn on the workers", async () => {
    const own = on(square(4), withPrimitives('docs/examples/grid-primitives.ts'));
    const drawn = (await one.search({ ...own, count: 100, seed: 0 })).found;
    expectSound(drawn, own);
    expect([...countUses(drawn.map(({ program }) => program)).keys()]).toEqual(
      expect.arrayContaining(['knight', 'border']),
    );
    expect(drawn.map(({ graph }) => graph.relations)).toContainEqual(
      relationsOf('border', square(4), own.library),
    );
  });

  test('a library, a parent or a grid that does not suit is refused', async () => {
    await expect(one.search({ ...request, library: baseLibrary })).rejects.toThrow(
      /library is of the port language/,
    );
    await expect(one.search({ ...request, ...on(square(9)) })).rejects.toThrow(/9x9.*64 regions/);
    expect(() => vary({ ...request, parents: [parseProgram('(push identity)')] })).toThrow(
      /Parent 1 is not of the grid/,
    );
  });
});

test('an invention whose loops pass the limit on steps costs attempts, and not the search', () => {
  const loops = ['down', 'right', 'down', 'right', 'down'].reduce(
    (body, move) => `(orbit (${move} identity) ${body} identity)`,
    '$0',
  );
  const grown = addInvention(gridLibrary, parseTerm(`(lam ${loops})`));
  const library = withWeights(grown, [...gridLibrary.entries.map(() => 0), 3]);
  const parents = [parseProgram(ROWS)];
  expect(vary({ ...on(square(5), library), parents, count: 30, seed: 2 })).toHaveLength(30);
});
