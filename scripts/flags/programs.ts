// Programs as a command is given them: spelled out, or in a file of text or JSON.
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import {
  type GraphData,
  languages,
  type Library,
  mass,
  parseProgram,
  printPlain,
  printTerm,
  readJson,
  readText,
  type RunOptions,
  runProgram,
  size,
  type Term,
} from '../../dsl/index.js';

/** Only a program's comments can be other than ASCII, so a wrong guess at the encoding does no harm. */
const LEGACY = 'windows-1252';

const isFile = (argument: string, folder = '.'): boolean =>
  /^[^(){}]*([/\\]|\.\w+$)/.test(argument) || existsSync(resolve(folder, argument));

/** An inline invention starts with a brace too, but never with a brace and a quote. */
export const isJson = (text: string): boolean => /^\s*(\[|\{\s*["}])/.test(text);

/**
 * Comments leave their lines, so that a mistake is reported where it is. Stitch's `#0` and
 * DreamCoder's `#(lambda` are no comments.
 */
export const withoutComments = (text: string): string =>
  text.replace(/^[ \t]*#(?!\d|(\(#)*\(lambda\s).*/gm, '');

/** One program: all of a file's text, or the `key` of its JSON, such as a published representation. */
export function readProgram(
  argument: string,
  library: Library | undefined,
  { key, parse }: { key: string; parse: typeof parseProgram } = {
    key: 'program',
    parse: parseProgram,
  },
): Term {
  const libraries = library ? [library] : Object.values(languages).map((each) => each.library);
  const isName = libraries.some(({ entries }) => entries.some(({ name }) => name === argument));
  if (isName || !isFile(argument)) return parse(argument, library);
  const whole = readText(argument, LEGACY);
  const text: unknown = isJson(whole)
    ? Object(readJson(argument, whole))[key]
    : withoutComments(whole);
  if (typeof text !== 'string') {
    throw new Error(`${argument} has no "${key}" key; give a file that holds one ${key}.`);
  }
  try {
    return parse(text, library);
  } catch (cause) {
    throw new Error(`${argument}: ${(cause as Error).message}`, { cause });
  }
}

/** A program ends with the line on which its brackets close. */
function splitPrograms(text: string): string[] {
  const programs: string[] = [];
  let open = 0;
  for (const line of withoutComments(text).split(/\r\n?|\n/)) {
    if (open > 0) programs[programs.length - 1] += ` ${line.trim()}`;
    else if (line.trim() !== '') programs.push(line.trim());
    open = Math.max(0, open + line.split('(').length - line.split(')').length);
  }
  return programs;
}

/** The texts in a file: programs one after another, or JSON as `synthesize` and `search` print it. */
export function programsIn(path: string): string[] {
  const text = readText(path, LEGACY);
  const json = isJson(text) ? Object(readJson(path, text)) : splitPrograms(text);
  const programs = [json.programs ?? json.champion ?? json]
    .flat()
    .map((item) => item?.program ?? item);
  const arePrograms = programs.every(
    (item) => typeof item === 'string' && /^\s*[({#A-Za-z_]/.test(item),
  );
  if (programs.length > 0 && arePrograms) return programs;
  throw new Error(`${path} is not a file of programs. For a graph, "gssnn synthesize" writes one.`);
}

/** A path is taken from `folder`. */
export const programsOf = (argument: string, folder?: string): string[] =>
  isFile(argument, folder) ? programsIn(folder ? resolve(folder, argument) : argument) : [argument];

export interface ProgramRecord extends GraphData {
  readonly program: string;
  readonly named: string;
  readonly size: number;
  readonly mass: number;
}

/** A program as commands print it under `--json`. */
export const programRecord = (
  program: Term,
  graph = runProgram(program).graph,
  options: RunOptions = {},
): ProgramRecord => ({
  program: printPlain(program, options),
  named: printTerm(program),
  size: size(program),
  mass: mass(program),
  ...graph,
});

/** A file of one program that needs no library. How it reads with one is among the comments. */
export function listing(comments: readonly string[], program: string, named = program): string {
  const lines = named === program ? comments : [...comments, `With the library: ${named}`];
  return [...lines.map((line) => `# ${line}`), program].join('\n');
}
