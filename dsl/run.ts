// What any program can be asked, whichever its language.
import { checkProgram } from './terms/inference.js';
import type { Language, Outcome, RunOptions } from './language.js';
import { DEFAULT_LANGUAGE, fitsLanguage, languageOf, languages } from './languages.js';
import { normalize } from './terms/normalize.js';
import { usesOwn } from './own/uses.js';
import { printInlined, printTerm } from './syntax/printer.js';
import type { Term } from './terms/term.js';

/** The options decide for a program whose words leave its language open. */
function languageToRun(program: Term, { grid, scene }: RunOptions): Language {
  if (scene && fitsLanguage(program, 'objects')) return languages.objects;
  return languages[languageOf(program) ?? (grid ? 'grid' : DEFAULT_LANGUAGE)];
}

/** Runs a program on its machine's start state. Throws if it is ill-typed or past the limits. */
export function runProgram(program: Term, options: RunOptions = {}): Outcome {
  checkProgram(program);
  return languageToRun(program, options).run(normalize(program), options);
}

/**
 * A program's text in built-in primitives, which reads with no library and no module. One that uses
 * a user's primitive is written afresh: a port program to build the same graph, and a grid program
 * to make the same relations on that grid. A relation with no known spelling keeps the primitive.
 * A number stands for `maxPorts`.
 */
export function printPlain(program: Term, options: RunOptions | number = {}): string {
  if (!usesOwn(program)) return printInlined(program);
  const given = typeof options === 'number' ? { maxPorts: options } : options;
  checkProgram(program);
  return printTerm(languageToRun(program, given).plain(normalize(program), given));
}
