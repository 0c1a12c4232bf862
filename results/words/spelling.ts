import { parseProgram, printBrief } from '../../dsl/index.js';
import { familyOf, type Run } from '../../population/index.js';

/** A stored program as people read it: a grid program loses its closing `identity`s. */
export function spelled({ settings, iterations }: Run, program: string): string {
  if (!familyOf(settings).language.brief) return program;
  return printBrief(parseProgram(program, iterations.at(-1)?.library));
}
