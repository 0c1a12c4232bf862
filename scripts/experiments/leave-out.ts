// The tasks on which a library is tried. The default curriculum has none of them on these grids.
import type { Overrides } from '../../population/index.js';
import type { PatternTask } from '../../raven/index.js';

export interface LeaveOut {
  readonly name: string;
  readonly kind: 'symmetry' | 'combination' | 'grid size';
  readonly settings: Overrides;
}

const own = (kind: LeaveOut['kind'], task: PatternTask): LeaveOut => ({
  name: task,
  kind,
  settings: { data: { task } },
});

const resized = (task: PatternTask, rows: number, columns: number): LeaveOut => ({
  name: `${task} ${rows}x${columns}`,
  kind: 'grid size',
  settings: { data: { task }, grid: { rows, columns } },
});

export const leaveOuts: readonly LeaveOut[] = [
  own('symmetry', 'quarter-turn'),
  own('symmetry', 'anti-transpose'),
  own('symmetry', 'glide'),
  own('combination', 'turn-blocks-mirror'),
  own('combination', 'shift-flip-diagonals'),
  own('combination', 'glide-quarter-anti'),
  resized('mirror-shift-transpose', 8, 8),
  resized('flip-turn-shift', 4, 8),
  resized('blocks-transpose-flip', 8, 8),
];

/** The tasks that 4x4 and 8x8 both allow, and whose rule says the same on both. */
export const sizeless: readonly PatternTask[] = [
  'rows',
  'diagonals',
  'mirror',
  'half-turn',
  'blocks',
  'blocks-transpose-flip',
  'quarter-turn',
  'anti-transpose',
];
