// Well-known families, for the experiment and the tests.
import { range } from 'd3';
import {
  familyMember,
  isomorphic,
  runProgram,
  type Sketch,
  type Term,
} from '../../../dsl/index.js';
import { graphFrom, targetOf } from '../targets/target.js';
import type { Example } from './hypotheses.js';

const sketch = (pairs: readonly number[][]): Sketch => ({
  nodes: [],
  edges: pairs.map(([source, target]) => ({ source, target })),
});

const chain = (n: number, first = 0): number[][] =>
  range(first, first + n - 1).map((i) => [i, i + 1]);
const rungs = (n: number): number[][] => range(n).map((i) => [i, n + i]);

interface NamedFamily {
  readonly graphAt: (n: number) => Sketch;
  /** The sizes at which a program is checked. A star of more nodes would not fit the ports. */
  readonly least: number;
  readonly most: number;
}

export const namedFamilies: Readonly<Record<string, NamedFamily>> = {
  path: { graphAt: (n) => sketch(chain(n)), least: 2, most: 40 },
  star: { graphAt: (n) => sketch(range(1, n).map((leaf) => [0, leaf])), least: 2, most: 11 },
  cycle: { graphAt: (n) => sketch([...chain(n), [n - 1, 0]]), least: 3, most: 40 },
  comb: { graphAt: (n) => sketch([...chain(n), ...rungs(n)]), least: 2, most: 40 },
  ladder: {
    graphAt: (n) => sketch([...chain(n), ...chain(n, n), ...rungs(n)]),
    least: 2,
    most: 40,
  },
};

/** Whether the family's program for an example's n builds its graph, with no edge repeated. */
export function isRightAt(family: Term, { n, graph }: Example): boolean {
  const built = runProgram(familyMember(family, n)).graph;
  const wanted = graphFrom(targetOf(graph));
  return built.edges.length === wanted.edges.length && isomorphic(built, wanted);
}
