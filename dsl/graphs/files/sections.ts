// Formats of lines that say what they are: Pajek, Matrix Market, DIMACS and the Trivial Graph Format.
import { fromCells } from './matrix.js';
import {
  areDistinct,
  isNumber,
  isWhole,
  link,
  type Link,
  numbered,
  type Reading,
  relabelled,
} from './reading.js';
import { linesOf, type Row } from './rows.js';

function wordsOf(text: string, comment: RegExp): Row[] {
  return linesOf(text).flatMap((line, i) => {
    const fields = (line.match(/"[^"]*"|\S+/g) ?? []).map((word) => word.replace(/^"|"$/g, ''));
    return fields.length === 0 || comment.test(line.trim()) ? [] : [{ line: i + 1, fields }];
  });
}

const invalid = (format: string, { line }: Row, expected: string): Error =>
  new Error(`line ${line} is not valid ${format} (expected ${expected}); mend it`);

/** The nodes that these fields number, from 1 to `count`. */
function numbersIn(format: string, row: Row, fields: readonly string[], count: number): string[] {
  if (
    fields.length > 0 &&
    fields.every((field) => isWhole(field) && +field >= 1 && +field <= count)
  ) {
    return fields.map((field) => `${+field}`);
  }
  throw invalid(format, row, `numbers of nodes from 1 to ${count}`);
}

function checkCount(format: string, claimed: number, found: number): void {
  if (claimed !== found)
    throw new Error(
      `its ${format} header counts ${claimed} entries, and it has ${found}; save it again`,
    );
}

export function fromPajek(text: string): Reading {
  const [labels, edges] = [new Map<string, string>(), [] as Link[]];
  let [section, nodes, matrixRow] = ['', [] as string[], 0];
  for (const row of wordsOf(text, /^%/)) {
    const [first, second = ''] = row.fields;
    const numbers = (fields: readonly string[]): string[] =>
      numbersIn('Pajek', row, fields, nodes.length);
    if (first.startsWith('*')) {
      [section, matrixRow] = [first.slice(1).toLowerCase(), 0];
      if (section !== 'vertices') continue;
      if (nodes.length > 0 || !isWhole(second))
        throw invalid('Pajek', row, 'one network, with a count of its vertices');
      nodes = numbered(+second, 1);
    } else if (section === 'vertices') {
      if (second) labels.set(numbers([first])[0], second);
    } else if (/^(edges|arcs)(list)?$/.test(section)) {
      const [source, ...targets] = numbers(section.endsWith('list') ? row.fields : [first, second]);
      for (const target of targets) edges.push(link(source, target));
    } else if (
      section === 'matrix' &&
      row.fields.length === nodes.length &&
      matrixRow < nodes.length
    ) {
      const source = nodes[matrixRow++];
      row.fields.forEach((cell, j) => +cell === 0 || edges.push(link(source, nodes[j])));
    } else throw invalid('Pajek', row, '*Vertices, *Edges, *Arcs or a square *Matrix');
  }
  return relabelled({ format: 'Pajek', nodes, edges }, labels);
}

/** Its rows count from 1, and the nodes from 0, like those of any other matrix. */
export function fromMatrixMarket(text: string): Reading {
  const format = 'Matrix Market';
  const banner = /^.*/.exec(text.trimStart())![0].toLowerCase();
  const [sizes, ...rows] = wordsOf(text, /^%/);
  const [n, columns, entries] = sizes?.fields.map(Number) ?? [];
  if (!Number.isInteger(n) || n !== columns) {
    throw new Error(`its ${format} matrix is not square; give an adjacency matrix`);
  }
  const nodes = numbered(n, 0);
  const isEdge = (values: readonly string[]): boolean =>
    values.length === 0 || values.some((value) => +value !== 0);
  const odd = rows.find(({ fields }) => !fields.every(isNumber));
  if (odd) throw invalid(format, odd, 'numbers');
  if (!banner.includes('array')) {
    checkCount(format, entries, rows.length);
    const edges = rows.flatMap((row) => {
      const [i, j] = numbersIn(format, row, [row.fields[0], row.fields[1] ?? ''], n);
      return isEdge(row.fields.slice(2)) ? link(`${+i - 1}`, `${+j - 1}`) : [];
    });
    return { format, nodes, edges };
  }
  // Dense matrices go column by column, and symmetric ones leave out what is above the diagonal.
  const top = (j: number): number =>
    banner.includes('general') ? 0 : banner.includes('skew') ? j + 1 : j;
  checkCount(
    format,
    nodes.reduce((sum, _, j) => sum + n - top(j), 0),
    rows.length,
  );
  let at = 0;
  const cells = nodes.map((_, j) =>
    nodes.map((_, i) => (i < top(j) ? 0 : +isEdge(rows[at++].fields))),
  );
  return { ...fromCells(cells), format };
}

/** Also as the PACE challenges write it, with no letter before an edge. */
export function fromDimacs(text: string): Reading {
  const [problem, ...rows] = wordsOf(text, /^[cn](\s|$)/);
  const [n, m] = problem.fields.slice(2).map(Number);
  const edges = rows.map((row) => {
    const [source = '', target = ''] = row.fields.slice(/^[ea]$/.test(row.fields[0]) ? 1 : 0);
    const [a, b] = numbersIn('DIMACS', row, [source, target], n);
    return link(a, b);
  });
  // Some files count each edge from both ends, or list it so.
  if (m !== 2 * edges.length && 2 * m !== edges.length) checkCount('DIMACS', m, edges.length);
  return { format: 'DIMACS', nodes: numbered(n, 1), edges };
}

/** Nodes, a line of just `#`, and edges between those nodes. Any other file may have such a line as a comment. */
export function findTgf(text: string): Reading | undefined {
  const parts = text.split(/^#[ \t]*$/m);
  if (parts.length !== 2) return undefined;
  const [nodes, edges] = parts.map((part) => wordsOf(part, /^#/).map(({ fields }) => fields));
  const ids = new Set(nodes.map(([id]) => id));
  const isTgf =
    edges.length > 0 &&
    areDistinct(nodes.map(([id]) => id)) &&
    edges.every(([source, target]) => ids.has(source) && ids.has(target));
  if (!isTgf) return undefined;
  const reading = {
    format: 'TGF',
    nodes: [...ids],
    edges: edges.map(([source, target]) => link(source, target)),
  };
  const labelsAreNodes = nodes.some(([id, label]) => label !== id && ids.has(label));
  if (labelsAreNodes && !nodes.every(([id], i) => id === `${i + 1}` && nodes[i][1] === `${i}`))
    return undefined;
  return relabelled(
    reading,
    new Map(nodes.flatMap(([id, ...label]) => (label.length > 0 ? [[id, label.join(' ')]] : []))),
  );
}
