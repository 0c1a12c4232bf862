/** The XML beside each archive: every shape of the sixteen panels, and the rules. */
import { least, max, min } from 'd3';
import { XMLParser } from 'fast-xml-parser';
import { z } from 'zod';
import { layouts, type Slot } from '../../puzzles/layouts.js';
import {
  type Panel,
  panelsAndChoices,
  type Puzzle,
  type Question,
  type Shape,
} from '../../puzzles/puzzle.js';
import { panelSize, stencilsOf } from '../../puzzles/render.js';
import type { ImageSettings } from '../../puzzles/settings.js';
import { coverOf, type Stencil } from '../../puzzles/stencil.js';
import { groupRules, layoutWith, originalName, trees } from './vocabulary.js';

/** Of the four levels of uniformity, only the last means true. */
const UNIFORM = 3;

/** No value holds a character that would need escaping. */
function element(
  tag: string,
  fields: Record<string, string | number>,
  inner: string[] = [],
): string {
  // Strings that are added are copied once, on writing; `join` would copy them at every level.
  let text = `<${tag}`;
  for (const key in fields) text += ` ${key}="${fields[key]}"`;
  if (inner.length === 0) return `${text} />`;
  return `${inner.reduce((all, one) => all + one, `${text}>`)}</${tag}>`;
}

const list = (items: readonly (string | number)[]): string => `[${items.join(', ')}]`;

/** For what takes longer to spell out than to draw. */
function once<Key extends object, Rest extends unknown[], Text>(
  spell: (key: Key, ...rest: Rest) => Text,
): typeof spell {
  const known = new WeakMap<Key, Text>();
  return (key, ...rest) => known.get(key) ?? known.set(key, spell(key, ...rest)).get(key)!;
}

const boxOf = once(({ row, column, side }: Slot) => list([row, column, side, side]));
const boxesOf = once((slots: readonly Slot[]) => list(slots.map(boxOf)));

/** A stencil is cut for one size of panel. */
const extentOf = once((stencil: Stencil, size: number) => {
  const runs = coverOf(stencil, size);
  const [top, bottom] = [runs[0][0], runs[runs.length - 1][0]];
  const [left, right] = [min(runs, (run) => run[1])!, max(runs, (run) => run[2])!];
  const box = [(top + bottom) / 2, (left + right) / 2, bottom - top + 1, right - left + 1];
  return {
    box: list(box.map((pixels) => Number((pixels / size).toFixed(4)))),
    mask: `[${runs.map(([y, first, last]) => `${y * size + first + 1},${last - first + 1}`)}]`,
  };
});

function entity(shape: Shape, slot: Slot, image: ImageSettings): string {
  const { box, mask } = extentOf(stencilsOf(image)(shape, slot), panelSize(image));
  // A puzzle has up to 144 of these, so they are spelt without `element`.
  const levels = `Type="${shape.type}" Size="${shape.size}" Color="${shape.color}" Angle="${shape.angle}"`;
  return `<Entity bbox="${boxOf(slot)}" real_bbox="${box}" mask="${mask}" ${levels} />`;
}

function panelElement({ layout, uniform }: Puzzle, panel: Panel, image: ImageSettings): string {
  const { struct, components } = trees[layout];
  const inner = components.map(([name, layoutName], id) => {
    const { slots } = layouts[layout].components[id];
    const fields = {
      name: layoutName,
      Number: panel[id].length - 1,
      Position: boxesOf(slots),
      Uniformity: uniform[id] ? UNIFORM : 0,
    };
    const entities = panel[id].map((shape) => entity(shape, slots[shape.slot], image));
    return element('Component', { id, name }, [element('Layout', fields, entities)]);
  });
  return element('Panel', {}, [element('Struct', { name: struct }, inner)]);
}

export function encodeXml(puzzle: Puzzle, image: ImageSettings): string {
  const panels = panelsAndChoices(puzzle).map((panel) => panelElement(puzzle, panel, image));
  const groups = puzzle.rules.map((rules, id) => {
    const inner = rules.map(({ name, attribute }) =>
      element('Rule', { name: originalName(name), attr: originalName(attribute) }),
    );
    return element('Rule_Group', { id }, inner);
  });
  return element('Data', {}, [element('Panels', {}, panels), element('Rules', {}, groups)]);
}

const repeated = new Set(['Panel', 'Component', 'Entity', 'Rule_Group', 'Rule']);
const parser = new XMLParser({
  ignoreAttributes: ['mask', 'real_bbox', 'Position'],
  attributeNamePrefix: '',
  processEntities: false,
  isArray: (tag) => repeated.has(tag),
});

const level = z
  .string()
  .regex(/^\d(\.0)?$/)
  .transform(Number);
const centre = z
  .string()
  .transform((text) => (text.match(/[\d.]+/g) ?? []).slice(0, 2).map(Number))
  .pipe(z.tuple([z.number(), z.number()]));
const entitySchema = z.object({
  bbox: centre,
  Type: level,
  Size: level,
  Color: level,
  Angle: level,
});
const componentSchema = z.object({
  Layout: z.object({ name: z.string(), Entity: z.array(entitySchema).default([]) }),
});
const ruleSchema = z.object({ name: z.string(), attr: z.string() });
const documentSchema = z.object({
  Data: z.object({
    Panels: z.object({
      Panel: z
        .array(z.object({ Struct: z.object({ Component: z.array(componentSchema) }) }))
        .length(16),
    }),
    Rules: z.object({ Rule_Group: z.array(z.object({ Rule: z.array(ruleSchema) })) }),
  }),
});

function parseDocument(text: string): z.infer<typeof documentSchema>['Data'] {
  try {
    return documentSchema.parse(parser.parse(text)).Data;
  } catch (cause) {
    const path = cause instanceof z.ZodError ? ` (at ${cause.issues[0].path.join('.')})` : '';
    throw new Error(`is truncated or is not a RAVEN annotation${path}`, { cause });
  }
}

function shapeOf(found: z.infer<typeof entitySchema>, slots: readonly Slot[]): Shape {
  const [row, column] = found.bbox;
  const nearest = least(slots, (slot) => Math.hypot(slot.row - row, slot.column - column))!;
  const { Type: type, Size: size, Color: color, Angle: angle } = found;
  return { slot: slots.indexOf(nearest), type, size, color, angle };
}

/** An error's message continues a sentence that starts with the file's name. */
export function decodeXml(text: string): Question {
  const { Panels, Rules } = parseDocument(text);
  const panels = Panels.Panel.map(({ Struct }) => Struct.Component.map(({ Layout }) => Layout));
  const layout = layoutWith(panels[0].map(({ name }) => name));
  const { components } = layouts[layout];
  const rules = groupRules(
    Rules.Rule_Group.flatMap(({ Rule }) => Rule).map(({ name, attr }) => ({
      name: name.toLowerCase().replace('_', '-'),
      attribute: attr.toLowerCase(),
    })),
  );
  if ([rules, ...panels].some(({ length }) => length !== components.length)) {
    throw new Error(`does not have the components of ${layout} throughout`);
  }
  return {
    layout,
    rules,
    panels: panels.map((panel) =>
      panel.map(({ Entity }, at) => Entity.map((found) => shapeOf(found, components[at].slots))),
    ),
  };
}
