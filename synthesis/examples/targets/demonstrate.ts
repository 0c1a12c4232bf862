// What a guide learns from: programs that we sample, each made short before its steps are noted.
import { availableParallelism } from 'node:os';
import seedrandom from 'seedrandom';
import {
  DEFAULT_MAX_PORTS,
  type GraphData,
  type Library,
  withConditionalArity,
} from '../../../dsl/index.js';
import { search, type SearchRequest } from '../../search/pool.js';
import { below, pick } from '../../search/random.js';
import { portSpaceOf } from '../../ports/space.js';
import { openThreads } from '../../search/threads.js';
import { beamSearch, type Solution } from './beam.js';
import { targetOf } from './target.js';

/** The entries that a short program uses, each with the situation in which it does. */
export type Demonstration = Solution['choices'];

interface Task {
  readonly graph: GraphData;
  readonly library: Library;
}

const BUDGET = 20_000;

/** Sampled programs close few cycles, and users' graphs many, so every second graph gets more edges. */
export async function sampleGraphs(
  request: SearchRequest & { workers?: number },
): Promise<GraphData[]> {
  const random = seedrandom(`${request.seed}/denser`);
  // With the conditional of four arguments, a seed gives the graphs that the shipped guide learned from.
  const library = withConditionalArity(request.library, 4);
  return (await search({ ...request, library })).map(({ graph: { nodes, edges } }, i) => {
    const more = [...edges];
    const hasRoom = (node: number): boolean =>
      more.filter(({ source, target }) => source === node || target === node).length <
      DEFAULT_MAX_PORTS / 2;
    for (let left = (i % 2) * (1 + below(nodes.length / 2, random)); left > 0; left--) {
      const [source, target] = [0, 1].map(() => pick(nodes, random)!);
      if (source === target || ![source, target].every(hasRoom)) continue;
      more.push({ id: nodes.length + more.length, source, target, port: 0 });
    }
    return { nodes, edges: more };
  });
}

/** Runs in a worker. A graph that search does not solve shows nothing. */
export default async function shorten({ graph, library }: Task): Promise<Demonstration> {
  const options = { budget: BUDGET, random: seedrandom('demonstration') };
  return (await beamSearch(targetOf(graph), portSpaceOf({ library }), options))?.choices ?? [];
}

/** For each graph, the steps of the shortest program that plain search finds. */
export async function demonstrate(
  graphs: readonly GraphData[],
  library: Library,
  {
    workers = availableParallelism(),
    onProgress,
  }: { workers?: number; onProgress?: (done: number) => void },
): Promise<Demonstration[]> {
  const threads = openThreads<Task, Demonstration>(
    'synthesis/examples/targets/demonstrate.js',
    workers,
    graphs.length || 1,
  );
  let done = 0;
  try {
    return await Promise.all(
      graphs.map((graph) => threads.run({ graph, library }).finally(() => onProgress?.(++done))),
    );
  } finally {
    await threads.destroy();
  }
}
