import type { Edge, GraphData, Grid, Relation } from '../graphs/graph.js';
import { groupKey, relationKey } from './keys.js';
import { execute } from './machine.js';
import type { Block, Statement } from './statements.js';

interface Made {
  readonly seen: Set<number>;
  readonly relations: number[][][];
}

/** For each statement that makes groups, a relation for each length, all by first appearance. */
export function relationsByMaker(program: Block, grid: Grid): Map<Statement, Relation[]> {
  const made = new Map<Statement, Made>();
  execute(program, grid, (group, maker) => {
    if (!made.has(maker)) made.set(maker, { seen: new Set(), relations: [] });
    const { seen, relations } = made.get(maker)!;
    if (seen.size === seen.add(groupKey(group)).size) return true;
    const relation = relations.find(([first]) => first.length === group.length);
    if (relation) relation.push(group);
    else relations.push([group]);
    return true;
  });
  const result = new Map<Statement, Relation[]>();
  made.forEach(({ relations }, maker) => result.set(maker, relations));
  return result;
}

/** A program's relations, without any that has the same sets of regions as an earlier one. */
export function relationsOf(program: Block, grid: Grid): Relation[] {
  const distinct = new Map<string, Relation>();
  for (const relations of relationsByMaker(program, grid).values()) {
    for (const relation of relations) {
      if (!distinct.has(relationKey(relation))) distinct.set(relationKey(relation), relation);
    }
  }
  return [...distinct.values()];
}

/** The regions, then a node for each group, whose edges' ports are the places in it. */
export function relationGraph(relations: readonly Relation[], grid: Grid): GraphData {
  const nodes: number[] = [];
  while (nodes.length < grid.rows * grid.columns) nodes.push(nodes.length);
  const firstEdge = relations.reduce((sum, relation) => sum + relation.length, nodes.length);
  const edges: Edge[] = [];
  for (const relation of relations) {
    for (const group of relation) {
      const source = nodes.push(nodes.length) - 1;
      for (let port = 0; port < group.length; port++) {
        edges.push({ id: firstEdge + edges.length, source, target: group[port], port });
      }
    }
  }
  return { nodes, edges, relations };
}

/** A group's name for people: A, B... Z, then AA, AB... */
export const groupLetter = (group: number): string =>
  (group < 26 ? '' : groupLetter(Math.floor(group / 26) - 1)) +
  String.fromCharCode(65 + (group % 26));
