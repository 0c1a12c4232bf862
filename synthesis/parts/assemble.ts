import { arrange, keyOfParts, programOf, type Settled, termOf } from '../../dsl/index.js';
import type { Keyed } from '../search/strategy.js';

/** The program in normal form that has these parts. */
export function assemble(parts: readonly Settled[]): Keyed {
  const arranged = arrange(parts);
  const sizes = new Map<string, number>();
  for (const { keys, size } of arranged) {
    for (const key of keys) if (!sizes.has(key)) sizes.set(key, size);
  }
  const program = termOf(programOf(arranged));
  return { program, key: keyOfParts(arranged), relationSizes: [...sizes.values()] };
}
