import { range } from 'd3';
import fc from 'fast-check';

export const sketch = (pairs) => ({
  nodes: [],
  edges: pairs.map(([source, target]) => ({ source, target })),
});

/** The graph on n nodes whose pairs pass a test. */
export const graphWhere = (n: number, joins = (a: number, b: number) => a !== b) =>
  sketch(
    range(n).flatMap((a) =>
      range(a)
        .filter((b) => joins(a, b))
        .map((b) => [a, b]),
    ),
  );

/** Any connected graph of up to `most` nodes: a tree, and each other pair with some chance. */
export const anyGraph = (most: number) =>
  fc
    .record({
      parents: fc.array(fc.nat(), { minLength: 1, maxLength: most - 1, size: 'max' }),
      density: fc.nat(100),
      draws: fc.array(fc.nat(99), { minLength: most * most, maxLength: most * most }),
    })
    .map(({ parents, density, draws }) =>
      graphWhere(
        parents.length + 1,
        (a, b) => parents[a - 1] % a === b || draws[a * most + b] < density,
      ),
    );
