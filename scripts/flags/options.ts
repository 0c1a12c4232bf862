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

/** Reads `7`, `100-109` or `1,2,5-7`. */
export function integers(
  least: number,
  most = 1000,
): (text: string, earlier?: number[]) => number[] {
  return (text, earlier = []) =>
    text.split(',').reduce((all, part) => {
      const [first, last = first, ...rest] = part.split('-').map(integer(least));
      if (rest.length > 0 || last < first || all.length + last - first >= most) {
        throw new InvalidArgumentError(`Give up to ${most} numbers, such as 3,5,100-109.`);
      }
      return [...all, ...Array.from({ length: last - first + 1 }, (_, i) => first + i)];
    }, earlier);
}

export function decimal(text: string): number {
  const value = text.trim() === '' ? NaN : Number(text);
  if (Number.isNaN(value)) throw new InvalidArgumentError('Give a fraction, such as 0.05.');
  return value;
}

export function parseGrid(text: string): { rows: number; columns: number } {
  const match = /^0*([1-9]\d*)\s*[x×]\s*0*([1-9]\d*)$/i.exec(text.trim());
  if (!match) throw new InvalidArgumentError('Give rows and columns, such as 3x3.');
  return { rows: Number(match[1]), columns: Number(match[2]) };
}

export const choice = (flags: string, help: string, values: readonly string[]): Option =>
  new Option(flags, help).choices(values);

export const jsonOption = (): Option => new Option('--json', 'print one JSON value');

export const seedOption = (): Option =>
  new Option('--seed <n>', 'seed of every random choice (default: 0)').argParser(integer(0));

export const workersOption = (what = 'parallel workers'): Option =>
  new Option('--workers <n>', `${what} (default: one a core)`).argParser(integer(1, 256));

/** The variable keeps a password out of the list of processes. */
export const queueOption = (help: string): Option =>
  new Option('--queue <url>', help).env('GSSNN_QUEUE');

/** The "Examples" section that ends a command's help. */
export function examples(...commands: string[]): string {
  return `\nExamples:\n${commands.map((command) => `  gssnn ${command}`).join('\n')}`;
}
