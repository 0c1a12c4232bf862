import fc from 'fast-check';
import {
  addInvention,
  baseLibrary,
  inferType,
  inventions,
  mass,
  parseProgram,
  parseTerm,
  printTerm,
  printType,
  runProgram,
  size,
} from '../../dsl/index.js';
import { learnInventions } from './learn.js';
import { meaning } from './reuse.js';

const chain = (steps, end = 'identity') =>
  steps.reduceRight((rest, step) => `(${step} ${rest})`, end);
const libraryOf = (...bodies) =>
  bodies.map((body) => parseTerm(body)).reduce(addInvention, baseLibrary);
const bodiesOf = (library) => inventions(library).map(({ term }) => printTerm(term.body));

function learn(library, texts, options) {
  const result = learnInventions(
    library,
    texts.map((text) => parseProgram(text, library)),
    options,
  );
  return { ...result, texts: result.programs.map(printTerm) };
}

const grow = ['push', 'add', 'connect'];

test('learns a closed invention that takes the continuation last', () => {
  const { library, learned, texts } = learn(baseLibrary, [
    chain(['push', 'func (move identity)', ...grow]),
    chain(['push', 'func identity', ...grow, 'pop']),
  ]);
  expect(learned).toEqual([{ name: 'fn_0', arity: 2, utility: 302 }]);
  expect(bodiesOf(library)).toEqual(['(lam (lam (push (func $1 (push (add (connect $0)))))))']);
  expect(texts).toEqual(['(fn_0 (move identity) identity)', '(fn_0 identity (pop identity))']);
});

test('learns higher-order inventions', () => {
  const texts = ['move', 'pop'].map((step) => chain([step, ...grow, step]));
  const { library } = learn(baseLibrary, texts);
  expect(inventions(library).map(({ type }) => printType(type))).toEqual(['(T -> T) -> T']);
});

test('reuses a known invention, even in a single program', () => {
  const known = libraryOf(`(lam ${chain(grow, '$0')})`);
  const { library, texts } = learn(known, [chain([...grow, 'move', ...grow])]);
  expect(library).toBe(known);
  expect(texts).toEqual(['(fn_0 (move (fn_0 identity)))']);
});

test('reuses an invention that is built on another, however the program spells it', () => {
  const first = libraryOf(`(lam ${chain(grow, '$0')})`);
  const known = addInvention(first, parseProgram('(lam (fn_0 (move (lam $0)) $0))', first));
  const steps = [chain([...grow, 'move'], '(lam $0)'), '(fn_0 (move (lam $0)))'];
  expect(learn(known, steps).texts).toEqual(['fn_1', 'fn_1']);
});

test('calls a known invention instead of learning another spelling of it', () => {
  const known = libraryOf('(lam (move (move $0)))', '(lam (move (move (move (move (pop $0))))))');
  const programs = ['identity', '(add identity)', '(push identity)'].map((end) =>
    chain(['move', 'fn_0', 'move', 'pop'], end),
  );
  const { learned, texts } = learn(known, programs);
  expect(learned).toEqual([]);
  expect(texts).toEqual(['(fn_1 identity)', '(fn_1 (add identity))', '(fn_1 (push identity))']);
});

test('ignores a known invention that drops its argument', () => {
  const known = libraryOf(`(lam ${chain(grow)})`);
  expect(learn(known, [chain(grow)]).texts).toEqual([chain(grow)]);
});

test('learns no body that needs one parameter at two types', () => {
  const known = libraryOf('(lam (lam ($1 ($1 $0))))', '(lam (lam ($1 ($1 ($1 $0)))))');
  const texts = ['fn_0', 'fn_1'].map((f) => `(${f} ${f} push (${f} (move identity)))`);
  const { programs, learned } = learn(known, texts);
  expect(learned.length).toBeGreaterThan(0);
  expect(programs.map((program) => printType(inferType(program)))).toEqual(['T', 'T']);
});

test('knows a body up to eta', () => {
  expect(meaning(parseTerm('(lam (lam (func $1 $0)))'))).toBe('func');
  expect(meaning(parseTerm('(lam (func $0 $0))'))).toBe('(lam (func $0 $0))');
});

test('gives a good invention when repetitive chains use up the steps', () => {
  const texts = Array.from({ length: 8 }, (_, program) =>
    chain(
      Array.from({ length: 149 }, (_, i) => ((i * i + program) % 31 === 0 ? 'move' : 'next_port')),
    ),
  );
  const { programs, exhaustive } = learn(baseLibrary, texts, { iterations: 1, maxSteps: 200_000 });
  expect(exhaustive).toBe(false);
  expect(Math.max(...programs.map(size))).toBeLessThan(75);
});

const steps = fc.constantFrom(
  grow,
  grow,
  ...['next_port', 'next_port', 'prev_port', 'move', 'pop', 'connect'].map((step) => [step]),
  [`func ${chain(grow)}`],
  ['func (lam (move identity $0))'],
  ['if_positions_equal (move identity) identity (pop identity)'],
  ['(lam (next_port (add (connect $0))))'],
  ['(lam (lam ($1 (next_port ($1 $0))))) move'],
);
const program = fc
  .tuple(fc.array(steps, { maxLength: 12 }), fc.boolean())
  .map(([blocks, bound]) =>
    bound ? `((lam ${chain(blocks.flat(), '$0')}) identity)` : chain(blocks.flat()),
  );
const generation = fc.array(program, { minLength: 2, maxLength: 6 });

test('over generations, keeps every graph and type, and never holds a body twice', () => {
  const behaviour = (term) => [runProgram(term), inferType(term), mass(term)];
  let learnedCount = 0;
  fc.assert(
    fc.property(fc.array(generation, { minLength: 3, maxLength: 3 }), (generations) => {
      let state = { library: baseLibrary, programs: [] };
      for (const texts of generations) {
        const before = [...state.programs.slice(0, 3), ...texts.map((text) => parseProgram(text))];
        state = learnInventions(state.library, before, { maxSteps: 20_000 });
        const reread = state.programs.map((term) => parseProgram(printTerm(term), state.library));
        expect(reread.map(behaviour)).toEqual(before.map(behaviour));
      }
      const meanings = state.library.entries.map(({ term }) => meaning(term));
      expect(new Set(meanings).size).toBe(meanings.length);
      learnedCount += inventions(state.library).length;
    }),
    { seed: 1, numRuns: 25 },
  );
  expect(learnedCount).toBeGreaterThan(100);
});
