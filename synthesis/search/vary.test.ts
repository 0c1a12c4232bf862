import { baseLibrary, graphKey, parseProgram, printTerm, runProgram } from '../../dsl/index.js';
import { portSearcher } from '../ports/searcher.js';
import { vary } from '../index.js';
import { binding, expectSound, program, richLibrary, shape } from '../libraries.fixture.js';
import { prune } from '../ports/prune.js';
import { portSpaceOf } from '../ports/space.js';
import { withGraphs } from './searchers.js';
import { collect } from './strategy.js';

describe.each([
  ['base', shape, baseLibrary],
  ['base', binding, baseLibrary],
  ['rich', shape, richLibrary],
  ['rich', binding, richLibrary],
])('with the %s library under %j', (_, identity, library) => {
  const space = portSpaceOf({ library, identity });
  const budget = { count: 8, seed: '0', patience: 100, excluded: new Set() };
  const survivors = withGraphs(collect(portSearcher.fresh(space), space, budget), {
    searcher: portSearcher,
    space,
  });
  const parents = survivors.map(({ program }) => program);
  const request = { library, identity, parents, count: 20, seed: 0 };
  const children = vary(request);

  test('children are valid, new and free of dead steps', () => {
    expect(children).toHaveLength(20);
    expectSound([...survivors, ...children], identity);
    for (const { program } of children) expect(prune(program, space)).toBe(program);
  });

  test('lineage is reported, and favours the fitter parents', () => {
    expect(new Set(children.map(({ origin }) => origin)).size).toBe(2);
    for (const { origin, parents } of children) {
      expect(new Set(parents).size).toBe(origin === 'mutation' ? 1 : 2);
    }
    expect(children.filter(({ parents }) => parents[0] < 4).length).toBeGreaterThan(10);
  });

  test('a seed repeats, and excluded graphs do not return', () => {
    const first = vary({ ...request, count: 3 });
    expect(first).toEqual(children.slice(0, 3));
    const others = vary({ ...request, count: 3, exclude: first.map(({ key }) => key) });
    expectSound([...first, ...others], identity);
  });
});

test('one mutation can add most pairs, and drop any pair of a cycle', () => {
  const square = program(
    'push add connect push next_port add connect push next_port add connect pop pop next_port connect',
  );
  const own = graphKey(runProgram(square).graph, binding).split(' ');
  expect(own).toEqual(['0-1', '0-6', '1-3', '3-6']);
  const request = { library: baseLibrary, identity: binding, parents: [square] };
  const children = vary({ ...request, count: 60, seed: 0 }).map(({ key }) => key.split(' '));
  const changes = children.map((pairs) => [
    ...pairs.filter((pair) => !own.includes(pair)).map((pair) => `+${pair}`),
    ...own.filter((pair) => !pairs.includes(pair)).map((pair) => `-${pair}`),
  ]);
  const single = changes.filter((change) => change.length === 1).flat();
  // Two diagonals, and five other regions from each of four corners.
  expect(single.filter((change) => change[0] === '+').length).toBeGreaterThanOrEqual(14);
  // Without 0-1 or 1-3, region 3 is reached from region 6 by the port that 6 was reached by.
  expect(single.filter((change) => change[0] === '-')).toHaveLength(4);
  expect(changes.slice(0, 40).filter((change) => change.length <= 2).length).toBeGreaterThan(20);
});

test('the rate of crossover and the size limit are kept', () => {
  const parents = ['push add connect', 'next_port push add connect next_port add connect'].map(
    program,
  );
  const request = { library: baseLibrary, identity: binding, parents, count: 4, seed: 0 };
  const origins = (crossoverRate) => vary({ ...request, crossoverRate }).map((c) => c.origin);
  expect(origins(0)).toEqual(Array(4).fill('mutation'));
  expect(origins(1)).toEqual(Array(4).fill('crossover'));
  expectSound(vary({ ...request, maxSize: 9 }), binding, 9);
  expect(vary({ ...request, maxSize: 3 })).toEqual([]);
  expect(vary({ ...request, parents: [] })).toEqual([]);
  expect(() => origins(2)).toThrow(/crossoverRate is 2/);
});

test.each([
  '(push (pop (next_port (prev_port (push (add (connect (move identity))))))))',
  '(func (push (add (connect identity))) (next_port identity))',
  '(if_positions_equal identity identity (push (add (connect identity))) (pop identity))',
])('pruning leaves one edge of %s', (text) => {
  const space = portSpaceOf({ library: baseLibrary, identity: binding });
  expect(printTerm(prune(parseProgram(text), space))).toBe('(push (add (connect identity)))');
});
