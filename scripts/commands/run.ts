import { existsSync } from 'node:fs';
import { Command } from 'commander';
import {
  baseLibrary,
  type Library,
  mass,
  parseProgram,
  printInlined,
  readJson,
  readLibrary,
  readText,
  runProgram,
  size,
  type Term,
} from '../../dsl/index.js';
import { examples, jsonOption } from '../options.js';
import { printResult, table } from '../output.js';

/** A file's program: all its text, or the `program` key of JSON such as a published representation. */
function programTextIn(path: string): string {
  const text = readText(path);
  // An inline invention starts with a brace too, but never with a brace and a quote.
  if (!/^\s*(\[|\{\s*["}])/.test(text)) return text;
  const { program } = readJson(path) as { program?: unknown };
  if (typeof program === 'string') return program;
  throw new Error(`${path} has no "program" key; give a file that holds one program.`);
}

/** The program that a command-line argument spells out, or whose file it names. */
export function readProgram(argument: string, library: Library): Term {
  const isName = library.entries.some(({ name }) => name === argument);
  const looksLikePath = /^[^(){}]*([/\\]|\.\w+$)/.test(argument);
  if (isName || !(looksLikePath || existsSync(argument))) return parseProgram(argument, library);
  const text = programTextIn(argument);
  try {
    return parseProgram(text, library);
  } catch (cause) {
    throw new Error(`${argument}: ${(cause as Error).message}`, { cause });
  }
}

export function runCommand(): Command {
  return new Command('run')
    .description('run a program and print the graph that it builds')
    .argument('<program>', 'the text of a program, or a file that holds one')
    .option('--library <file>', 'library that defines the inventions that the program names')
    .addOption(jsonOption())
    .addHelpText(
      'after',
      examples(
        `run '(push (add (connect identity)))'`,
        `run '(fn_0 (next_port (fn_0 identity)))' --library library.json`,
        'run program.txt --json',
      ),
    )
    .action((argument: string, options: { library?: string; json?: boolean }) => {
      const library = options.library === undefined ? baseLibrary : readLibrary(options.library);
      const program = readProgram(argument, library);
      const { valid, graph } = runProgram(program);
      const result = { valid, size: size(program), mass: mass(program), ...graph };
      const fault = graph.nodes.length < 2 ? 'it has only one node' : 'its last node has no edge';
      const edges = graph.edges.map(({ id, source, target, port }) => [id, source, target, port]);
      printResult(options.json, { ...result, program: printInlined(program) }, () =>
        [
          table([
            ['graph', valid ? 'valid' : `not valid: ${fault}`],
            ['size', result.size],
            ['mass', result.mass],
            ['nodes', graph.nodes.join(' ')],
          ]),
          ...(edges.length > 0 ? [table([['edge', 'source', 'target', 'port'], ...edges])] : []),
        ].join('\n\n'),
      );
    });
}
