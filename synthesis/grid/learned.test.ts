// What library learning gives grid search, from the champions of a few tasks.
import fc from 'fast-check';
import seedrandom from 'seedrandom';
import { anyGridProgram, asSets, BLOCKS, square } from '../../dsl/grid/programs.fixture.js';
import {
  graphKey,
  gridLibrary,
  inferType,
  inventions,
  languages,
  libraryFromJson,
  libraryToJson,
  normalize,
  parseNamed,
  parseProgram,
  printBrief,
  printTerm,
  runProgram,
} from '../../dsl/index.js';
import {
  carryTo,
  learnInventions,
  nameSteps,
  normalForm,
  regularForm,
  retireUnused,
  reweightByParent,
  vary,
} from '../index.js';
import { searchIn } from '../search/searchers.js';
import { collect } from '../search/strategy.js';
import { callsIn, changeArgument, swapInvention } from './calls.js';
import { samplers } from './propose.js';

const pairs = (step, rest = '') =>
  `(orbit down (orbit right (group (orbit ${step} pick))) ${rest})`;
const on = (side, library = gridLibrary) => ({
  library,
  identity: { kind: 'relations', grid: square(side) },
});
const relationsOn = (side, program) => runProgram(program, { grid: square(side) }).graph.relations;
const keyOf = (text) =>
  graphKey(runProgram(parseProgram(text), on(6).identity).graph, on(6).identity);

const champions = [
  pairs('mirror'),
  pairs('flip', pairs('transpose')),
  pairs('(right (right right))', pairs('mirror')),
  pairs('(down (down down))', BLOCKS),
].map((text) => parseProgram(text));
const shared = learnInventions(gridLibrary, champions, { iterations: 20, whole: true });
const named = nameSteps(shared.library, shared.programs);
const library = reweightByParent(named.library, named.programs, gridLibrary);

describe('learning', () => {
  test('finds "each region with its image", and names no fragment', () => {
    expect(relationsOn(5, parseProgram('(fn_0 flip)', library))).toEqual(
      relationsOn(5, parseProgram(pairs('flip'))),
    );
    const isWhole = (body) => {
      const term = parseNamed(body, library);
      return languages.grid.isWhole({ term, type: inferType(term) }, library);
    };
    expect(
      ['(mirror (flip identity))', '(fn_0 (up (left identity)))'].filter(isWhole),
    ).toHaveLength(2);
    const fragments = [
      '(down identity)',
      '(lam (fn_0 ($0 identity)))',
      '(lam (fn_0 (right $0)))',
      '(fn_0 (up (left identity)) identity)',
      '(lam (fn_0 (up identity) (fn_0 (left identity) $0)))',
    ];
    expect(fragments.filter(isWhole)).toEqual([]);
  });

  test('leaves each champion a sequence of names, with the same relations', () => {
    named.programs.forEach((program, i) => {
      expect(printBrief(program)).toMatch(/^(fn_\d+|\(fn_\d+ fn_\d+\))$/);
      expect(relationsOn(6, program)).toEqual(relationsOn(6, champions[i]));
    });
  });

  test('favours a move under the parent that had it, and keeps that under a later fit', () => {
    const favours = (one) => one.entries.find(({ name }) => name === 'fn_0').favours[0];
    expect(Object.keys(favours(library)).sort()).toEqual(['flip', 'mirror', 'transpose']);
    const later = reweightByParent(library, [parseProgram('(fn_0 up)', library)], library);
    expect(favours(later)).toEqual({ ...favours(library), up: expect.any(Number) });
    expect(library.entries.reduce((sum, one) => sum + Math.exp(one.logProbability), 0)).toBeCloseTo(
      1,
    );
  });

  test('retires what no program needs, but not what it was given; the file keeps that', () => {
    const [first] = named.programs;
    const active = (one) => inventions(one).flatMap(({ name, retired }) => (retired ? [] : name));
    const retired = retireUnused(library, [first], gridLibrary);
    expect(active(retired)).toEqual(['fn_0', printBrief(first)]);
    expect(active(retireUnused(retired, named.programs, gridLibrary))).toEqual(active(library));
    expect(active(retireUnused(library, [first], library))).toEqual(active(library));
    const json = JSON.parse(JSON.stringify(libraryToJson(retired)));
    expect([json.version, libraryToJson(libraryFromJson(json))]).toEqual([4, json]);
    expect(
      relationsOn(6, parseProgram(printTerm(named.programs[3]), libraryFromJson(json))),
    ).toHaveLength(2);
  });
});

/** The mean place of a program among the fresh ones, over some seeds. */
function meanRank(text, given) {
  const { searcher, space } = searchIn(on(6, given));
  const ranks = [0, 1, 2, 3].map((seed) => {
    const budget = { count: 150, seed: `${seed}`, patience: 500, excluded: new Set() };
    const found = collect(searcher.fresh(space), space, budget);
    return found.findIndex(({ key }) => key === keyOf(text)) + 1 || 150;
  });
  return ranks.reduce((a, b) => a + b) / ranks.length;
}

describe('search', () => {
  test('composes known steps into a symmetry that no champion had', () => {
    const glide = pairs('(mirror (down (down down)))');
    expect(meanRank(glide, library)).toBeLessThan(meanRank(glide, gridLibrary) / 2);
  });

  test('does not draw a retired invention', () => {
    const retired = retireUnused(library, [named.programs[0]], gridLibrary);
    expect(meanRank(BLOCKS, library)).toBeLessThan(20);
    expect(meanRank(BLOCKS, retired)).toBeGreaterThan(100);
  });

  test("changes a call's argument, and swaps its invention", () => {
    const { space } = searchIn(on(6, library));
    const sampler = samplers(space)({ random: seedrandom('calls'), failures: 0 });
    const thrice = inventions(library).find(({ term }) =>
      /\$0 \(\$0/.test(printTerm(term.body)),
    ).name;
    const parent = parseProgram(`(${thrice} up)`, library);
    const [call] = callsIn(parent, sampler.repertoire);
    const outcomes = (edit) =>
      new Set(
        Array.from({ length: 60 }, () => edit(call, sampler)).map(
          ({ option, args }) => `${option.name} ${args[0]?.map(({ op }) => op)}`,
        ),
      );
    const [changed, swapped] = [changeArgument, swapInvention].map((edit) => [...outcomes(edit)]);
    expect(changed.length).toBeGreaterThan(8);
    expect(changed.filter((text) => !text.startsWith(`${thrice} `))).toEqual([]);
    expect(swapped.filter((text) => /^fn_0 /.test(text) || text.startsWith(`${thrice} `))).toEqual([
      'fn_0 up',
    ]);
    const children = (one) =>
      vary({ ...on(6, library), parents: [one], count: 8, seed: 0 }).map(({ key }) => key);
    expect(children(parent)).not.toEqual(children(normalize(parent)));
  });
});

describe('the regular form', () => {
  test('has the same relations', () => {
    fc.assert(
      fc.property(anyGridProgram, (program) => {
        expect(regularForm(program, on(4)).key).toBe(normalForm(program, on(4)).key);
      }),
      { seed: 1, numRuns: 60 },
    );
  });

  test.each([BLOCKS, pairs('(mirror transpose)'), pairs('mirror')])(
    'carries %s from 4x4 to 8x8',
    (text) => {
      const program = parseProgram(text);
      const carried = carryTo(square(8), normalForm(program, on(4)).program, on(4));
      expect(asSets(relationsOn(8, carried))).toEqual(asSets(relationsOn(8, program)));
    },
  );

  test('a part that reaches less of the larger grid is laid on every region too', () => {
    const ring = parseProgram('(orbit down (group (orbit (mirror transpose) pick)))');
    expect(relationsOn(8, carryTo(square(8), ring, on(4))).map(({ length }) => length)).toEqual([
      7, 16,
    ]);
  });
});
