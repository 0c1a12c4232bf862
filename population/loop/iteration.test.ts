// The loop with a stand-in for training, so that many iterations take no time.
import { mean, sum } from 'd3';
import seedrandom from 'seedrandom';
import { graphKey, inventions, parseProgram, runProgram } from '../../dsl/index.js';
import { SearchPool } from '../../synthesis/index.js';
import { continues, iterate } from './iteration.js';
import { resolveSettings } from '../settings/settings.js';
import { identityOf } from '../families/index.js';
import { fittestOf } from './summary.js';

const pool = new SearchPool(1);
afterAll(() => pool.close());

/** Graphs that stay among the even regions have a low loss. Validation scores are noise. */
function standIn(settings, noise) {
  return async ({ structure, repeat, stopAbove, crossValidate }) => {
    const ends = structure.pairs?.flat() ?? structure.graph.nodes;
    const loss = mean(ends, (end) => end % 2) + 1 / ends.length + repeat / 1000;
    const folds = !crossValidate ? 0 : loss > stopAbove?.[0] ? 1 : settings.folds;
    return {
      train: { accuracy: 1 / (1 + loss), f1: 0, loss },
      validation: { accuracy: noise(), f1: noise(), loss: noise() },
      curve: [],
      foldLosses: Array(folds).fill(loss),
    };
  };
}

async function simulate(overrides, noise = 'noise') {
  const settings = resolveSettings({ population: 8, iterations: 4, ...overrides });
  const loop = { settings, pool, train: standIn(settings, seedrandom(noise)) };
  const history = [];
  while (continues(history)) history.push(await iterate(loop, history));
  return { settings, history, members: history.flatMap(({ members }) => members) };
}

const ids = (members) => members.map(({ id }) => id).sort((a, b) => a - b);

describe.each([{ preset: 'quick' }, { preset: 'paper' }])('%o', (overrides) => {
  let run;
  beforeAll(async () => (run = await simulate(overrides)));

  test('the population is always full, and exactly its top half goes on', () => {
    expect(run.history).toHaveLength(4);
    run.history.forEach(({ members }, i) => {
      const fitness = members.map((member) => member.fitness);
      expect(fitness).toEqual(fitness.toSorted((a, b) => b - a));
      expect(members.map(({ discarded }) => +discarded).join('')).toBe('00001111');
      const old = run.history[i + 1]?.members.filter(({ born }) => born <= i + 1);
      if (old) expect(ids(old)).toEqual(ids(members.slice(0, 4)));
    });
    expect(run.history[3].members[3].fitness).toBeGreaterThan(run.history[0].members[3].fitness);
  });

  test('no graph returns as a new member', () => {
    const keys = run.members.map(({ graph }) => graphKey(graph, identityOf(run.settings)));
    expect(new Set(keys).size).toBe(8 + 3 * 4);
    expect(new Set(ids(run.members)).size).toBe(8 + 3 * 4);
  });

  test('both texts of each program build its recorded graph', () => {
    const { library } = run.history.at(-1);
    expect(inventions(library).length).toBeGreaterThan(0);
    for (const { program, named, graph } of run.members) {
      expect(runProgram(parseProgram(program))).toEqual({ valid: true, graph });
      expect(runProgram(parseProgram(named, library)).graph).toEqual(graph);
    }
  });

  test('validation scores never reach selection', async () => {
    const other = await simulate(overrides, 'other noise');
    const choices = ({ members }) => members.map(({ named, discarded }) => [named, discarded]);
    expect(other.members[0].validation).not.toBe(run.members[0].validation);
    expect(choices(other)).toEqual(choices(run));
  });
});

test("children name parents that survived the iteration before the child's birth", async () => {
  const { history, members } = await simulate({});
  const children = members.filter(({ origin }) => origin !== 'search');
  expect(children.length).toBeGreaterThan(4);
  for (const { born, parents, origin } of children) {
    expect(parents).toHaveLength(origin === 'crossover' ? 2 : 1);
    expect(ids(history[born - 2].members.slice(0, 4))).toEqual(expect.arrayContaining(parents));
  }
});

test.each([
  ['keep', () => 1, 20],
  ['retrain', () => 1, 32],
  ['repeat', (age) => age + 1, 32],
])(
  'survivors: %s, and the random strategy spends the same',
  async (survivors, count, evaluations) => {
    const [halving, random] = [
      await simulate({ survivors }),
      await simulate({ survivors, strategy: 'random' }),
    ];
    for (const { born, evaluations } of halving.history[3].members) {
      expect(evaluations).toHaveLength(count(4 - born));
    }
    for (const { history } of [halving, random]) {
      expect(sum(history, ({ trainings }) => trainings)).toBe(evaluations * 4);
    }
    expect(new Set(random.members.map(({ origin }) => origin))).toEqual(new Set(['search']));
    expect(new Set(ids(random.members)).size).toBe(evaluations);
    expect(fittestOf(random.settings, random.history).fitness).toBe(
      Math.max(...random.members.map(({ fitness }) => fitness)),
    );
  },
);

test('without compression the library gains nothing', async () => {
  const { history } = await simulate({ compress: false });
  expect(inventions(history.at(-1).library)).toEqual([]);
});

test('newcomers far behind the survivors are stopped early and discarded', async () => {
  const { history, members } = await simulate({ earlyStop: 0 });
  const stopped = members.filter(({ stopped }) => stopped);
  expect(stopped.length).toBeGreaterThan(0);
  expect(stopped.every(({ discarded, born }) => discarded && born > 1)).toBe(true);
  expect(sum(history, ({ trainings }) => trainings)).toBe(20 * 4 - 2 * stopped.length);
});

test('a run ends once every graph has been tried', async () => {
  const { history, members } = await simulate({
    iterations: 50,
    grounded: { grid: { rows: 1, columns: 3 } },
  });
  // Six sets of pairs among three regions hang together with region 0.
  expect(new Set(ids(members)).size).toBe(6);
  expect(history.length).toBeLessThan(4);
});

describe('annealing', () => {
  const annealed = (start, end, more = {}) =>
    simulate({ strategy: 'anneal', iterations: 6, anneal: { start, end, deaths: 0.5 }, ...more });
  const duelsOf = ({ history }) =>
    history.slice(1).flatMap(({ index, members }) =>
      members
        .filter(({ born }) => born === index)
        .map((newcomer) => ({
          newcomer,
          holder: members.find(({ id }) => id === newcomer.rival),
        })),
    );
  const upsets = (run) =>
    duelsOf(run).filter(
      ({ newcomer, holder }) => holder.discarded && newcomer.fitness < holder.fitness - 1e-6,
    );

  test('each newcomer meets one survivor, at the cost of halving, and the fittest is kept', async () => {
    const run = await annealed(1e3, 1e2);
    expect(duelsOf(run)).toHaveLength(5 * 4);
    for (const { newcomer, holder } of duelsOf(run))
      expect(newcomer.discarded).toBe(!holder.discarded);
    expect(sum(run.history, ({ trainings }) => trainings)).toBe((8 + 5 * 4) * 4);
    expect(run.history.every(({ members }) => !members[0].discarded)).toBe(true);
    expect(upsets(run).length).toBeGreaterThan(2);
    const kinds = duelsOf(run).map(({ newcomer: { origin, parents, rival } }) =>
      origin === 'search' ? 'fresh' : parents[0] === rival ? 'resampled' : 'child',
    );
    expect(new Set(kinds)).toEqual(new Set(['fresh', 'resampled', 'child']));
  });

  test('when cold, the fitter always wins, and an odd population stays full', async () => {
    const run = await annealed(1e-9, 1e-9, { population: 7 });
    expect(upsets(run)).toEqual([]);
    expect(duelsOf(run).some(({ holder }) => holder.discarded)).toBe(true);
    expect(run.history.map(({ members }) => members.length)).toEqual(Array(6).fill(7));
  });
});
