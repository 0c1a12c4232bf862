// A program's groups over an image, in a panel for each relation. The regions are drawn apart and
// marked at a corner, so that the lines run mostly between them.
import { range, sum } from 'd3';
import { counted, type Grid, groupLetter, type Relation } from '../../dsl/index.js';
import { comparisonSentence, relationRecords } from '../records/comparison.js';
import type { Picture } from '../records/picture.js';
import { groupCount, partsApart } from '../words/relations.js';
import { add, type Canvas, draw, type Figure, label, PADDING, rounded } from './canvas.js';
import type { Position } from './geometry.js';
import { CHART_WIDTH } from './line-chart.js';
import { linkPath, relationTable } from './links.js';
import { colours, nthStyle, textWidth } from './style.js';

const [GAP, BADGE, CAPTION, LEAST_SIDE, BEND] = [14, 8.5, 22, 36, 0.06];
const MOST_PARTS = 4;

/** Groups of one relation that share no region, by their places in it. */
interface Panel {
  readonly relation: number;
  readonly groups: readonly number[];
  readonly caption: string;
}

/** What lies under the groups. */
interface Backdrop {
  readonly picture?: Picture;
  /** In place of a sentence on what the relations compare. */
  readonly opening?: string;
  readonly trueRows?: readonly number[];
}

interface Scene extends Grid, Backdrop {
  readonly relations: readonly Relation[];
  /** Of one region. */
  readonly width: number;
  readonly height: number;
}

function panelsOf(relation: Relation, index: number): Panel[] {
  const parts = partsApart(relation);
  return parts.slice(0, MOST_PARTS).map((groups, i) => ({
    relation: index,
    groups,
    caption:
      `Relation ${index + 1}: ${groupCount(relation)}` +
      (parts.length > 1 ? ` (part ${i + 1} of ${parts.length})` : ''),
  }));
}

function drawPanel(canvas: Canvas, scene: Scene, { relation, groups }: Panel): void {
  const { rows, columns, width, height, picture } = scene;
  const { colour } = nthStyle(relation);
  const corner = (region: number): Position => [
    (region % columns) * (width + GAP),
    Math.floor(region / columns) * (height + GAP),
  ];
  const mark = (region: number): Position => {
    const [x, y] = corner(region);
    return [x - GAP / 4, y - GAP / 4];
  };
  const members = groups.map((i) => scene.relations[relation][i]);
  const letters = new Map(
    members.flatMap((group, i) => group.map((region) => [region, groupLetter(groups[i])])),
  );
  for (const region of range(rows * columns)) {
    const [x, y] = corner(region);
    const [box, isUsed] = [{ x, y, width, height }, letters.has(region)];
    if (picture) {
      const href = `data:image/png;base64,${Buffer.from(picture.tiles[region]).toString('base64')}`;
      add(canvas, 'image', { ...box, href, opacity: isUsed ? undefined : 0.3 });
    }
    const stroke = isUsed ? colours.faint : colours.rule;
    add(canvas, 'rect', { ...box, fill: picture ? 'none' : colours.wash, stroke });
    if (scene.trueRows) {
      const small = { 'font-size': 10, 'text-anchor': 'end' };
      label(canvas, `row ${scene.trueRows[region] + 1}`, x + width, y + height + 6, small);
    }
  }
  const line = { fill: 'none', stroke: colour, 'stroke-width': 2, opacity: 0.75 };
  add(canvas, 'path', { d: linkPath(members, columns, mark, BEND), ...line });
  for (const [region, letter] of letters) {
    const [cx, cy] = mark(region);
    add(canvas, 'circle', { cx, cy, r: BADGE, fill: 'white', stroke: colour, 'stroke-width': 2 });
    const size = letter.length > 1 ? 8 : 11;
    label(canvas, letter, cx, cy, {
      'font-size': size,
      'font-weight': 'bold',
      'text-anchor': 'middle',
    });
  }
}

function noteOn(scene: Scene, panels: readonly Panel[]): string {
  const { relations, picture, trueRows: rows } = scene;
  const hidden = sum(relations, ({ length }) => length) - sum(panels, (p) => p.groups.length);
  return [
    scene.opening ?? comparisonSentence('It', relationRecords(relations, scene)),
    picture
      ? 'This is one image of the data, cut into its regions.'
      : 'The images are not available.',
    'The regions of a group share a letter at their top left, and a line joins them.',
    panels.length > relations.length && 'Groups that overlap are drawn in separate parts.',
    hidden > 0 && `The parts that are left out hold ${counted(hidden, 'group')}.`,
    rows && 'Panels are scrambled; each is labelled with its true row.',
  ]
    .filter(Boolean)
    .join(' ');
}

export function groupFigure(
  { rows, columns }: Grid,
  relations: readonly Relation[],
  title: string,
  backdrop: Backdrop,
): Figure {
  const panels = relations.flatMap(panelsOf);
  const aspect = backdrop.picture?.aspect ?? 1;
  const [wide, tall] = [Math.min(1, aspect), Math.min(1, 1 / aspect)];
  const room = panels.length > 1 ? 300 : 400;
  const side = Math.max(
    LEAST_SIDE,
    Math.min((room / columns - GAP) / wide, (room / rows - GAP) / tall),
  );
  const [width, height] = [wide, tall].map((share) => Math.max(2 * BADGE, side * share));
  const scene = { rows, columns, relations, width, height, ...backdrop };

  const [spanX, spanY] = [columns * (width + GAP) - GAP, rows * (height + GAP) - GAP];
  // Room above and to the left, for the marks and for the lines that bend past them.
  const [left, top] = [spanY, spanX].map((span) => GAP / 4 + Math.max(BADGE + 2, BEND * span));
  const captionWidth = Math.max(...panels.map(({ caption }) => textWidth(caption, 14)));
  const step = Math.max(left + spanX, captionWidth) + 2 * PADDING;
  const rise = CAPTION + top + spanY + 1.5 * PADDING;
  const across = panels.length === 4 ? 2 : Math.min(3, panels.length);
  const total = Math.max(CHART_WIDTH, across * step);

  const drawing = draw(total, { title, note: noteOn(scene, panels) }, (parent) => {
    panels.forEach((panel, i) => {
      const x = (total - across * step) / 2 + (i % across) * step + PADDING;
      const y = Math.floor(i / across) * rise;
      label(parent, panel.caption, x, y + CAPTION / 2, { 'font-weight': 'bold' });
      const origin = [x + left, y + CAPTION + top].map(rounded);
      drawPanel(add(parent, 'g', { transform: `translate(${origin})` }), scene, panel);
    });
    return Math.ceil(panels.length / across) * rise;
  });
  return { ...drawing, table: relationTable(relations) };
}
