// The inner loops of `levels.ts`, as WebAssembly SIMD. They compare 16 levels or 4 amounts at a time,
// which makes the cheap score about three times as fast. Arguments are addresses in one memory.
import { assemble } from '../../engines/assemble.js';

/** The bytes of a step. Every length must be a multiple of it. */
export const STEP = 16;

export interface Lanes {
  /** Levels: raises `high` to `up`, and lowers `low` to `down`. */
  widen(bytes: number, high: number, low: number, up: number, down: number): void;
  /** Adds levels to totals of 16 bits, of which there are `bytes`. */
  tally(bytes: number, totals: number, levels: number): void;
  /** Floats from here on. */
  add(bytes: number, sums: number, values: number): void;
  /** Stretches `high` and `low` to take in each sum less `times` its value. */
  span(bytes: number, high: number, low: number, sums: number, values: number, times: number): void;
  /** Lowers `best` to `scale` times the gap from `low` to `high`. */
  narrow(bytes: number, best: number, high: number, low: number, scale: number): void;
}

const address = (name: string): string => `(i32.add (local.get $${name}) (local.get $at))`;
const load = (name: string): string => `(v128.load ${address(name)})`;
const scaled = (name: string, x: string): string =>
  `(f32x4.mul (f32x4.splat (local.get $${name})) ${x})`;
const update = (name: string, operator: string, x: string): string =>
  `(v128.store ${address(name)} (${operator} ${load(name)} ${x}))`;

function loop(arrays: string, factor: string | undefined, ...body: string[]): string {
  const parameters = ['bytes', ...arrays.split(' ')].map((name) => `(param $${name} i32)`);
  return `${parameters.join(' ')} ${factor ? `(param $${factor} f32)` : ''}
    (local $at i32) (local $value v128)
    (loop $next ${body.join('\n')}
      (local.set $at (i32.add (local.get $at) (i32.const ${STEP})))
      (br_if $next (i32.lt_u (local.get $at) (local.get $bytes))))`;
}

const halfway = '(i32.add (local.get $levels) (i32.shr_u (local.get $at) (i32.const 1)))';

const texts: Record<keyof Lanes, string> = {
  widen: loop(
    'high low up down',
    undefined,
    update('high', 'i8x16.max_u', load('up')),
    update('low', 'i8x16.min_u', load('down')),
  ),
  tally: loop(
    'totals levels',
    undefined,
    update('totals', 'i16x8.add', `(v128.load8x8_u ${halfway})`),
  ),
  add: loop('sums values', undefined, update('sums', 'f32x4.add', load('values'))),
  span: loop(
    'high low sums values',
    'times',
    `(local.set $value (f32x4.sub ${load('sums')} ${scaled('times', load('values'))}))`,
    update('high', 'f32x4.pmax', '(local.get $value)'),
    update('low', 'f32x4.pmin', '(local.get $value)'),
  ),
  narrow: loop(
    'best high low',
    'scale',
    update('best', 'f32x4.pmin', scaled('scale', `(f32x4.sub ${load('high')} ${load('low')})`)),
  ),
};

export async function openLanes(memory: WebAssembly.Memory): Promise<Lanes> {
  const functions = await assemble(Object.values(texts), memory);
  return Object.fromEntries(
    Object.keys(texts).map((name, i) => [name, functions[i]]),
  ) as unknown as Lanes;
}
