// The methods of `synthesize` on the same targets, none of which the built-in guide was trained on.
import { mean, range, sum } from 'd3';
import seedrandom from 'seedrandom';
import { baseLibrary, type GraphData, graphKey, size } from '../../dsl/index.js';
import { GUIDE_PROGRAMS, readGuide, synthesize } from '../../population/index.js';
import { sampleGraphs, signedRankTest, type SynthesizeOptions } from '../../synthesis/index.js';
import { table } from '../terminal/output.js';
import { timed, type Benchmark } from './benchmark.js';

const TARGETS = 100;

async function heldOutTargets(): Promise<GraphData[]> {
  const keyOf = (graph: GraphData): string => graphKey(graph, { kind: 'shape' });
  const trained = await sampleGraphs({ library: baseLibrary, count: GUIDE_PROGRAMS, seed: 0 });
  const taken = new Set(trained.map(keyOf));
  const sampled = await sampleGraphs({
    library: baseLibrary,
    count: 2 * TARGETS,
    seed: 100,
    exclude: [...taken],
  });
  return sampled
    .filter((graph) => !taken.has(keyOf(graph)) && taken.add(keyOf(graph)))
    .slice(0, TARGETS);
}

const DENSITIES = range(40).map((i) => i / 40);

/** The default method on connected graphs of 12 nodes, from trees to nearly complete ones. */
async function twelveNodes(): Promise<string> {
  const random = seedrandom('100/twelve');
  const [times, refusals]: [number[], string[]] = [[], []];
  for (const density of DENSITIES) {
    const edges = range(1, 12).flatMap((source) => {
      const parent = Math.floor(random() * source);
      const others = range(source).filter((other) => other === parent || random() < density);
      return others.map((target) => ({ source, target }));
    });
    const attempt = (): Promise<unknown> =>
      synthesize({ nodes: [], edges }).catch(({ message }: Error) => refusals.push(message));
    times.push((await timed(attempt))[1]);
  }
  const crowded = refusals.filter((message) => /has 11 edges|are too few/.test(message)).length;
  return (
    `${times.length} graphs of 12 nodes: at most ${Math.max(...times).toFixed(2)} s; ` +
    `${refusals.length} refused, ${crowded} of them for having more edges than ports can serve`
  );
}

interface Outcome {
  readonly isSolved: boolean;
  readonly size: number;
  readonly seconds: number;
}

export const synthesisBenchmark: Benchmark = async () => {
  const targets = await heldOutTargets();
  const contestants: SynthesizeOptions[] = [
    { method: 'guided', budget: 15_000, guide: await readGuide() },
    ...[15_000, 100_000].flatMap((budget) =>
      (['plain', 'concretized'] as const).map((method) => ({ method, budget })),
    ),
    { method: 'plain', budget: 0 },
  ];
  const outcomes = contestants.map((): Outcome[] => []);
  for (const target of targets) {
    for (const [i, options] of contestants.entries()) {
      const [{ program, sizes }, seconds] = await timed(() =>
        synthesize(target, { ...options, seed: 100 }),
      );
      outcomes[i].push({ isSolved: sizes.searched !== undefined, size: size(program), seconds });
    }
  }
  const sizesOf = (some: readonly Outcome[]): number[] => some.map((outcome) => outcome.size);
  const rows = outcomes.map((some, i) => [
    contestants[i].budget ? contestants[i].method! : 'construction alone',
    contestants[i].budget!,
    sum(some, ({ isSolved }) => +isSolved),
    mean(sizesOf(some))!.toFixed(1),
    mean(some, ({ seconds }) => seconds)!.toFixed(2),
    signedRankTest(sizesOf(some), sizesOf(outcomes[0])).p.toPrecision(2),
  ]);
  const [nodes, edges] = (['nodes', 'edges'] as const).map((part) =>
    mean(targets, (graph) => graph[part].length)!.toFixed(1),
  );
  return [
    `${targets.length} targets, of ${nodes} nodes and ${edges} edges on average`,
    ...table([
      ['method', 'budget', 'solved', 'size', 'seconds', 'p of size against guided'],
      ...rows,
    ]).split('\n'),
    await twelveNodes(),
  ];
};
