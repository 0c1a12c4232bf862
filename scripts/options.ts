import { InvalidArgumentError, Option } from 'commander';

/** A commander parser for whole numbers within bounds. */
export function integer(least: number, most = Number.MAX_SAFE_INTEGER): (text: string) => number {
  const range =
    most === Number.MAX_SAFE_INTEGER ? `of ${least} or more` : `from ${least} to ${most}`;
  return (text) => {
    const value = /^\s*-?\d+\s*$/.test(text) ? Number(text) : NaN;
    if (!(value >= least && value <= most)) {
      throw new InvalidArgumentError(`Give a whole number ${range}.`);
    }
    return value;
  };
}

export const jsonOption = (): Option => new Option('--json', 'print one JSON value');

export const seedOption = (): Option =>
  new Option('--seed <n>', 'seed of every random choice (default: 0)').argParser(integer(0));

export const workersOption = (): Option =>
  new Option('--workers <n>', 'parallel workers (default: one a core)').argParser(integer(1, 256));

/** The variable keeps a password out of the list of processes. */
export const queueOption = (help: string): Option =>
  new Option('--queue <url>', help).env('GSSNN_QUEUE');

/** The "Examples" section that ends a command's help. */
export function examples(...commands: string[]): string {
  return `\nExamples:\n${commands.map((command) => `  gssnn ${command}`).join('\n')}`;
}
