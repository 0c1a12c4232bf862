import {
  addInvention,
  baseLibrary,
  graphKey,
  parseProgram,
  parseTerm,
  printInlined,
  runProgram,
  size,
} from '../dsl/index.js';

export const shape = { kind: 'shape' } as const;
export const binding = { kind: 'binding', regions: 9 } as const;

/** A step, an ending, a higher-order ending, a step whose rest comes first, and a polymorphic one. */
export const richLibrary = [
  '(lam (push (add (connect (next_port $0)))))',
  '(add (next_port (connect identity)))',
  '(lam (next_port (add ($0 (connect identity)))))',
  '(lam (lam (push (add ($0 (connect $1))))))',
  '(lam (lam (push ($0 $1))))',
]
  .map(parseTerm)
  .reduce(addInvention, baseLibrary);

export const program = (steps: string) =>
  parseProgram(steps.split(' ').reduceRight((rest, step) => `(${step} ${rest})`, 'identity'));

/** Checks what every strategy promises, from the inlined text alone. */
export function expectSound(found, identity, maxSize = 150) {
  for (const { program, graph, key } of found) {
    expect(runProgram(parseProgram(printInlined(program)))).toEqual({ valid: true, graph });
    expect(graphKey(graph, identity)).toBe(key);
    expect(key).not.toBe('');
    expect(size(program)).toBeLessThanOrEqual(maxSize);
  }
  expect(new Set(found.map(({ key }) => key)).size).toBe(found.length);
}
