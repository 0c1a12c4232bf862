// Data as Python, NumPy, PyTorch, MATLAB and JavaScript print it, read into what JSON would give. Nothing is run.
import { Tokens } from './tokens.js';

const TOKEN =
  /((?:#|%|\/\/).*)|[ub]?"(?:[^"\\\n]|\\.)*"?|[ub]?'(?:[^'\\\n]|\\.)*'?|[-+]?[\p{L}\p{N}_.]+(?:(?<=\de)[-+]\d+)?|<[^<>\n]*>|\S/giu;

const CLOSERS: Readonly<Record<string, string>> = { '[': ']', '(': ')', '{': '}' };
const CONSTANTS: Readonly<Record<string, unknown>> = {
  true: true,
  false: false,
  none: null,
  null: null,
  nan: null,
  inf: null,
};

/** Calls that only wrap their data. Any other, such as R's `matrix(c(...))`, may mean something else by it. */
const WRAPPER =
  /(^|\.)(array|asarray|matrix|(long)?tensor|(u?int|float|bool|str)\d*_?|list|tuple|(frozen)?set|(default|ordered)?dict|\w*view|(multi)?(di)?graph|add_(weighted_)?edges_from)$/i;

/** A tuple that names a node, as those of NetworkX's grids do. */
export const tupleName = (parts: readonly unknown[]): string => `(${parts.join(', ')})`;

function atom(tokens: Tokens): unknown {
  const token = tokens.peek() ?? '';
  if (/^\.{3}$/.test(token))
    throw new Error('it leaves out part of the data with "..."; save all of it');
  if (!/^(?![ub]["'])[-+]?[\p{L}\p{N}_.]|^[ub]?(".*"|'.*')$|^<.*>$/u.test(token))
    tokens.fail('a value');
  tokens.next();
  const quoted = /^[ub]?["'](.*).$/.exec(token);
  if (quoted) return quoted[1].replace(/\\(["'\\])/g, '$1');
  if (Object.hasOwn(CONSTANTS, token.toLowerCase())) return CONSTANTS[token.toLowerCase()];
  return Number.isNaN(+token) ? token : +token;
}

/** What lies between brackets: a dictionary, a list, or MATLAB's rows. NumPy leaves the commas out. */
function collection(tokens: Tokens, closer: string): unknown {
  const rows: unknown[][] = [[]];
  const entries: [string, unknown][] = [];
  while (!tokens.take(closer)) {
    if (tokens.take(',')) continue;
    if (tokens.take(';')) {
      rows.push([]);
      continue;
    }
    const item = value(tokens);
    if (tokens.take(':'))
      entries.push([Array.isArray(item) ? tupleName(item) : `${item}`, value(tokens)]);
    else if (tokens.take('=')) value(tokens);
    else rows.at(-1)!.push(item);
  }
  if (entries.length > 0 && rows.flat().length > 0) tokens.fail('a key for every value before it');
  if (new Set(entries.map(([key]) => key)).size < entries.length)
    tokens.fail('each key once only before it');
  if (entries.length > 0) return Object.fromEntries(entries);
  return rows.length > 1 ? rows.filter(({ length }) => length > 0) : rows[0];
}

function value(tokens: Tokens): unknown {
  const token = tokens.peek() ?? '';
  if (Object.hasOwn(CLOSERS, token)) return collection(tokens, CLOSERS[tokens.next()]);
  if (!/^\p{L}/u.test(token) || tokens.peek(1) !== '(') return atom(tokens);
  if (!WRAPPER.test(token)) tokens.fail(`data, and not a call of ${token.slice(0, 40)}`);
  tokens.next();
  tokens.next();
  const args = collection(tokens, ')');
  return Array.isArray(args)
    ? (args.find((each) => typeof each === 'object') ?? args[0] ?? [])
    : args;
}

/** One value, several with commas between them, or assignments such as `nodes = [...]` and `edges = [...]`. */
export function parseLiteral(text: string): unknown {
  // Inside MATLAB's brackets a new line starts a row.
  const rowed = text.replace(/\[[-+\d\s.,;e]*\]/g, (matrix) =>
    /^\[\s*[^[\]]*\d[ \t]*\r?\n\s*[-\d]/.test(matrix) && !/\[\s*\[/.test(text.slice(0, 1000))
      ? matrix.replace(/\r?\n/g, ';$&')
      : matrix,
  );
  const tokens = new Tokens(rowed, TOKEN, 'Python, MATLAB or JSON data');
  const named: [string, unknown][] = [];
  const values: unknown[] = [];
  while (tokens.peek() !== undefined) {
    tokens.take('const', 'let', 'var');
    if (tokens.peek(1) === '=') {
      const name = tokens.next();
      tokens.next();
      named.push([name, value(tokens)]);
    } else values.push(value(tokens));
    // JSON Lines has no commas between its objects.
    const mayGoOn = tokens.take(',', ';') || named.length > 0 || tokens.peek() === '{';
    if (!mayGoOn && tokens.peek() !== undefined) tokens.fail('a comma');
  }
  if (named.length > 0 && values.length > 0) tokens.fail('nothing but assignments');
  if (named.length > 0)
    return named.length > 1 || named[0][0] === 'edge_index'
      ? Object.fromEntries(named)
      : named[0][1];
  return values.length === 1 ? values[0] : values;
}
