import { printable, printableLines } from '../../dsl/index.js';

/** Prints a command's result: `value` under `--json`, and otherwise its description. */
export function printResult(
  json: boolean | undefined,
  value: unknown,
  describe: () => string,
): void {
  console.log(json ? printable(JSON.stringify(value)) : printableLines(describe()));
}

export function printNotice(line: string): void {
  console.error(printableLines(line));
}

/** Aligns rows in columns; the first row is the header. */
export function table(cells: readonly (readonly (string | number)[])[]): string {
  const rows = cells.map((row) => row.map((cell) => printable(String(cell))));
  const widths = rows[0].map((_, column) =>
    rows.reduce((width, row) => Math.max(width, (row[column] ?? '').length), 0),
  );
  return rows
    .map((row) =>
      row
        .map((cell, column) => cell.padEnd(widths[column]))
        .join('  ')
        .trimEnd(),
    )
    .join('\n');
}
