/** The names that the original format gives to layouts and rules. */
import { type LayoutName, layoutNames } from '../../puzzles/layouts.js';
import { type Rule, ruleNames, type Rules } from '../../puzzles/puzzle.js';

interface Tree {
  readonly struct: string;
  /** Each component's name, and that of its layout. */
  readonly components: readonly (readonly [string, string])[];
}

const grid = (layout: string): Tree => ({ struct: 'Singleton', components: [['Grid', layout]] });

const pair = (first: string, second: string, inner = 'Center_Single'): Tree => ({
  struct: `${first}_${second}`,
  components: [
    [first, `${first}_Center_Single`],
    [second, `${second}_${inner}`],
  ],
});

export const trees: Readonly<Record<LayoutName, Tree>> = {
  center_single: grid('Center_Single'),
  distribute_four: grid('Distribute_Four'),
  distribute_five: grid('Distribute_Five'),
  distribute_nine: grid('Distribute_Nine'),
  left_center_single_right_center_single: pair('Left', 'Right'),
  up_center_single_down_center_single: pair('Up', 'Down'),
  in_center_single_out_center_single: pair('Out', 'In'),
  in_distribute_four_out_center_single: pair('Out', 'In', 'Distribute_Four'),
};

const sides = ['Left', 'Right', 'Up', 'Down', 'Out', 'In'];

/** The columns of `meta_structure`. */
export const nodeNames = [
  ...['Singleton', 'Left_Right', 'Up_Down', 'Out_In', ...sides],
  ...['Grid', 'Center_Single', 'Distribute_Four', 'Distribute_Nine'],
  ...[...sides.map((side) => `${side}_Center_Single`), 'In_Distribute_Four'],
];

/** The tree in pre-order, with a slash closing each node. */
export function structureOf(layout: LayoutName): string[] {
  const { struct, components } = trees[layout];
  return ['Scene', struct, ...components.flatMap((names) => [...names, '/', '/']), '/', '/'];
}

/** The layout whose components' layouts are all among some nodes. */
export function layoutWith(nodes: readonly string[]): LayoutName {
  const found = layoutNames.find((layout) =>
    trees[layout].components.every(([, name]) => nodes.includes(name)),
  );
  if (found === undefined) throw new Error("has a layout that is not one of RAVEN's");
  return found;
}

/** `distribute-three` as `Distribute_Three`, and `number/position` as `Number/Position`. */
export function originalName(name: string): string {
  return name.replace(/\b[a-z]/g, (letter) => letter.toUpperCase()).replace('-', '_');
}

/** The columns of `meta_matrix` that follow the rules' names. */
const attributeColumns = ['number', 'position', 'type', 'size', 'color'];
export const RULE_ROWS = 8;
export const RULE_COLUMNS = ruleNames.length + attributeColumns.length;

export function ruleRow({ name, attribute }: Rule): number[] {
  const marked = [name, ...attribute.split('/')];
  return [...ruleNames, ...attributeColumns].map((column) => Number(marked.includes(column)));
}

/** Rules that were read in file order, four to a component. */
export function groupRules(
  found: readonly Readonly<Record<keyof Omit<Rule, 'step'>, string>>[],
): Rules {
  const governed = [/^(number|position|number\/position)$/, /^type$/, /^size$/, /^color$/];
  const sound = found.every(
    ({ name, attribute }, at) =>
      ruleNames.some((known) => known === name) && governed[at % 4].test(attribute),
  );
  if (!sound || (found.length !== 4 && found.length !== 8)) {
    throw new Error("does not give each component four of RAVEN's rules");
  }
  return [found.slice(0, 4), found.slice(4)].filter(({ length }) => length > 0) as Rule[][];
}

export function rulesOfRows(rows: readonly (readonly number[])[]): Rules {
  return groupRules(
    rows
      .filter((row) => row.some(Boolean))
      .map((row) => ({
        name: ruleNames.filter((_, column) => row[column]).join(),
        attribute: attributeColumns.filter((_, at) => row[ruleNames.length + at]).join('/'),
      })),
  );
}
