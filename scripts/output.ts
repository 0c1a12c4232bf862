/** Prints a command's result: `value` under `--json`, and otherwise its description. */
export function printResult(
  json: boolean | undefined,
  value: unknown,
  describe: () => string,
): void {
  console.log(json ? JSON.stringify(value) : describe());
}

/** Aligns rows in columns; the first row is the header. */
export function table(rows: readonly (readonly (string | number)[])[]): string {
  const widths = rows[0].map((_, column) =>
    rows.reduce((width, row) => Math.max(width, String(row[column]).length), 0),
  );
  return rows
    .map((row) =>
      row
        .map((cell, column) => String(cell).padEnd(widths[column]))
        .join('  ')
        .trimEnd(),
    )
    .join('\n');
}
