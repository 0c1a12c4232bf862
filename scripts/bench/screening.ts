import { gridLibrary, objectLibrary } from '../../dsl/index.js';
import { openSceneScorer, openScorer, selectEngine } from '../../networks/index.js';
import { loadData, resolveSettings, setupOf } from '../../population/index.js';
import type { Task } from '../../raven/index.js';
import { search } from '../../synthesis/index.js';
import { type Benchmark, timed } from './benchmark.js';

const PROGRAMS = 5000;

/** Fresh programs share the fewest relations, so they gain least from the score's memory. */
async function rates(task: Task, train: number): Promise<string> {
  const settings = resolveSettings({ data: { task, train, validation: 1, test: 1 } });
  const { grid } = settings.relational;
  const data = await loadData(setupOf(settings));
  const identity = { kind: 'relations', grid } as const;
  const [found, searching] = await timed(() =>
    search({ library: gridLibrary, identity, count: PROGRAMS, seed: 0, workers: 1 }),
  );
  const { engine } = await selectEngine('auto');
  const score = await openScorer(engine, settings.relational, data.problem, data.train, train);
  const [, scoring] = await timed(() => found.forEach(({ graph }) => score(graph.relations ?? [])));
  const rate = (seconds: number): string => (found.length / seconds).toFixed(0);
  return `${task}, ${grid.rows}x${grid.columns}, ${train} examples: ${rate(scoring)} scored and ${rate(searching)} found a second`;
}

/** Every part is new to the score, which remembers what it has measured. */
async function objectRates(train: number): Promise<string> {
  const settings = resolveSettings({
    data: { task: 'sizes-and-sides', train, validation: 0, test: 0 },
  });
  const data = await loadData(setupOf(settings));
  const found = await search({
    library: objectLibrary,
    identity: { kind: 'parts' },
    count: PROGRAMS,
    seed: 0,
    workers: 1,
  });
  const score = openSceneScorer(data.problem, data.train, train);
  const [, scoring] = await timed(() => found.forEach(({ graph }) => score(graph.parts!)));
  return `objects of sizes-and-sides, ${train} examples: ${(found.length / scoring).toFixed(0)} scored a second`;
}

export const screeningBenchmark: Benchmark = async () => [
  `${PROGRAMS} distinct fresh programs, on one core and under both encoders`,
  await rates('rows', 256),
  await rates('mirror-shift-transpose', 256),
  await rates('choice', 700),
  await objectRates(20),
  await objectRates(200),
];
