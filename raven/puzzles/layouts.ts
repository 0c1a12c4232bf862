/** The least and the greatest level, both allowed. Level 0 of `number` is one shape. */
export type Bounds = readonly [number, number];
export type LevelBounds = Readonly<Record<'number' | 'type' | 'size' | 'color', Bounds>>;

/** A square place for one shape, in fractions of the panel. */
export interface Slot {
  readonly row: number;
  readonly column: number;
  readonly side: number;
}

export interface Component {
  readonly slots: readonly Slot[];
  readonly bounds: LevelBounds;
}

export interface Layout {
  /** In drawing order, so an outer shape comes before what it holds. */
  readonly components: readonly Component[];
  readonly divider?: 'vertical' | 'horizontal';
}

function component(slots: Slot[], bounds?: Partial<LevelBounds>): Component {
  return {
    slots,
    bounds: { number: [0, slots.length - 1], type: [1, 5], size: [0, 5], color: [0, 9], ...bounds },
  };
}

function grid(centres: number[], side: number): Slot[] {
  return centres.flatMap((row) => centres.map((column) => ({ row, column, side })));
}

const half = (row: number, column: number): Component => component([{ row, column, side: 0.5 }]);
const outer = component(grid([0.5], 1), { size: [3, 5], color: [0, 0] });
const corners = grid([0.2, 0.8], 0.33);

const byName = {
  center_single: { components: [component(grid([0.5], 1))] },
  distribute_four: { components: [component(grid([0.25, 0.75], 0.5))] },
  distribute_five: { components: [component(corners.toSpliced(2, 0, ...grid([0.5], 0.33)))] },
  distribute_nine: { components: [component(grid([0.16, 0.5, 0.83], 0.33))] },
  left_center_single_right_center_single: {
    components: [half(0.5, 0.25), half(0.5, 0.75)],
    divider: 'vertical',
  },
  up_center_single_down_center_single: {
    components: [half(0.25, 0.5), half(0.75, 0.5)],
    divider: 'horizontal',
  },
  in_center_single_out_center_single: { components: [outer, component(grid([0.5], 0.33))] },
  in_distribute_four_out_center_single: {
    components: [outer, component(grid([0.42, 0.58], 0.15), { size: [2, 5] })],
  },
} satisfies Record<string, Layout>;

export type LayoutName = keyof typeof byName;
export const layouts: Readonly<Record<LayoutName, Layout>> = byName;
export const layoutNames = Object.keys(byName) as LayoutName[];
