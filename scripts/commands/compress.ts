import { Command } from 'commander';
import { z } from 'zod';
import { parseTerm, printTerm, readJson, readText, type Term } from '../../dsl/index.js';
import { compress, type Compression, type CompressOptions } from '../../synthesis/index.js';
import { examples, integer, jsonOption } from '../flags/options.js';
import { printResult, table } from '../terminal/output.js';
import { isJson, withoutComments } from '../flags/programs.js';

/** A program's text, and the line on which it stands in a file of one program a line. */
interface Listed {
  readonly text: string;
  readonly line?: number;
}

const programList = z.union([
  z.array(z.unknown()),
  z.object({ programs: z.array(z.unknown()) }).transform(({ programs }) => programs),
  // DreamCoder hands its compressor the best few programs for each task.
  z
    .object({ frontiers: z.array(z.object({ programs: z.array(z.unknown()) })) })
    .transform(({ frontiers }) => frontiers.flatMap(({ programs }) => programs)),
]);
const programText = z.union([
  z.string(),
  z.object({ program: z.string() }).transform(({ program }) => program),
]);

function listJson(path: string, text: string): Listed[] {
  const { data: items } = programList.safeParse(readJson(path, text));
  if (!items) {
    throw new Error(
      `${path} has no list of programs; give a JSON array such as ["(f a)", "(f b)"].`,
    );
  }
  return items.map((item, index) => {
    const { data } = programText.safeParse(item);
    if (data !== undefined) return { text: data };
    throw new Error(`${path}, program ${index + 1}: not a string; write it as in "(f a)".`);
  });
}

const listLines = (text: string): Listed[] =>
  text
    .split(/\r\n?|\n/)
    .map((line, index) => ({ text: line, line: index + 1 }))
    .filter((listed) => listed.text.trim() !== '');

function readPrograms(path: string): Term[] {
  const content = readText(path);
  const listed = isJson(content) ? listJson(path, content) : listLines(withoutComments(content));
  if (listed.length === 0) throw new Error(`${path} holds no programs; give two or more.`);
  return listed.map(({ text, line }, index) => {
    try {
      return parseTerm(text);
    } catch (cause) {
      const reason = (cause as Error).message.replace(/^Line (\d+)/, `line ${line ?? '$1'}`);
      throw new Error(`${path}, program ${index + 1}: ${reason}`, { cause });
    }
  });
}

function describe({ originalCost, finalCost, abstractions, rewritten }: Compression): string {
  const count = (value: number): string => value.toLocaleString('en-US');
  if (abstractions.length === 0) {
    return `Cost ${count(originalCost)}. No abstraction that two programs share lowers it.`;
  }
  const ratio = (originalCost / finalCost).toFixed(2);
  const rows = abstractions.map(({ name, arity, utility, body }) => [
    name,
    arity,
    count(utility),
    printTerm(body),
  ]);
  return [
    `Cost ${count(originalCost)} -> ${count(finalCost)} (${ratio} times smaller)`,
    table([['name', 'arity', 'utility', 'body'], ...rows]),
    ['Rewritten programs:', ...rewritten.map(printTerm)].join('\n'),
  ].join('\n\n');
}

function asJson(result: Compression): unknown {
  return {
    original_cost: result.originalCost,
    final_cost: result.finalCost,
    abstractions: result.abstractions.map((each) => ({ ...each, body: printTerm(each.body) })),
    rewritten: result.rewritten.map(printTerm),
    exhaustive: result.exhaustive,
  };
}

export function compressCommand(): Command {
  return new Command('compress')
    .description('learn the abstractions that best shorten a set of programs')
    .argument('<file>', 'a JSON array of programs, one program a line, or the JSON of "search"')
    .option('--iterations <n>', 'most abstractions to learn (default: 3)', integer(1))
    .option('--max-arity <n>', 'most parameters of an abstraction (default: 2)', integer(0))
    .option(
      '--max-steps <n>',
      'most steps of search an abstraction (default: 20000000)',
      integer(1),
    )
    .addOption(jsonOption())
    .addHelpText(
      'after',
      examples(
        'compress programs.json',
        'compress programs.txt --iterations 10 --max-arity 3 --json',
      ),
    )
    .action((file: string, options: CompressOptions & { json?: boolean }) => {
      const result = compress(readPrograms(file), options);
      if (!result.exhaustive) {
        console.error(
          'The search ran out of steps, so better abstractions may exist; raise --max-steps or lower --max-arity.',
        );
      }
      printResult(options.json, asJson(result), () => describe(result));
    });
}
