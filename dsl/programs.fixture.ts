import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import fc from 'fast-check';
import { apply, primitive } from './terms/term.js';

export const reference = fileURLToPath(new URL('../../shared/reference/', import.meta.url));
export const referenceTest = existsSync(reference) ? test : test.skip;

/** The text of a row of one-argument steps, such as `push add connect`. */
export const row = (steps: string, ending = 'identity') =>
  steps.split(' ').reduceRight((rest, step) => `(${step} ${rest})`, ending);

const step = fc.constantFrom(
  ...'next_port prev_port move push pop add connect'.split(' '),
  'push add connect',
  'next_port add connect',
);
const before = (steps, rest) =>
  steps
    .flatMap((text) => text.split(' '))
    .reduceRight((k, name) => apply(primitive(name), k), rest);

/** Any program in base primitives. */
export const anyProgram = fc.letrec((tie) => ({
  program: fc
    .tuple(
      fc.array(step, { maxLength: 8 }),
      fc.oneof({ maxDepth: 2 }, fc.constant(primitive('identity')), tie('func'), tie('if')),
    )
    .map(([steps, ending]) => before(steps, ending)),
  func: fc.tuple(tie('program'), tie('program')).map((args) => apply(primitive('func'), ...args)),
  if: fc
    .array(tie('program'), { minLength: 4, maxLength: 5 })
    .map((args) => apply(primitive('if_positions_equal'), ...args)),
})).program;
