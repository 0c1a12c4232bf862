// The figures of one member, whichever language its program is in.
import { bindNodes } from '../../dsl/index.js';
import {
  familyOf,
  gridOf,
  type Member,
  type Settings,
  unorderedRelations,
} from '../../population/index.js';
import { loadPicture, trueRows } from '../records/picture.js';
import type { Figure } from './canvas.js';
import { graphFigure } from './graph.js';
import { groupFigure } from './groups.js';
import { regionFigure } from './regions.js';
import { relationsFigure } from './relations.js';

/** A member's relations, or its graph with the region of each node. One over objects has a graph for each picture. */
export function memberFigure(
  settings: Settings,
  { graph }: Member,
  title?: string,
): Figure | undefined {
  if (graph.parts) return undefined;
  const grid = gridOf(settings);
  if (graph.relations) {
    const note =
      'A grid for each relation. A line joins the regions of each group, and is faint if that overlaps another.';
    return relationsFigure(
      unorderedRelations(settings, graph.relations) ?? graph.relations,
      grid,
      title ? { title, note } : undefined,
    );
  }
  const regions = familyOf(settings).hasRegions
    ? bindNodes(graph, grid.rows * grid.columns)
    : undefined;
  const note = `Nodes: id${regions ? ' and region (r)' : ''}. Edges: id and port (p).`;
  return graphFigure(graph, { regions, heading: title ? { title, note } : undefined });
}

/** What a member compares, over an image unless `images` is off. The paper network has no regions. */
export async function comparisonFigure(
  settings: Settings,
  member: Member,
  title: string,
  { images = true } = {},
): Promise<Figure | undefined> {
  const { relations } = member.graph;
  if (!relations && !member.pairs) return undefined;
  const picture = images ? await loadPicture(settings) : undefined;
  if (!relations) return regionFigure(settings, member, title, picture);
  const unordered = unorderedRelations(settings, relations);
  return groupFigure(gridOf(settings), unordered ?? relations, title, {
    picture,
    trueRows: trueRows(settings),
    ...(unordered && {
      opening: 'Each panel takes the last place in turn, and here the odd one has it.',
    }),
  });
}
