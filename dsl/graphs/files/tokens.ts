/** Text as a queue of tokens, for the formats that nest: DOT, GML and Python's literals. */
export class Tokens {
  readonly #found: RegExpExecArray[];
  #at = 0;

  /** The pattern is global. What its first group matches is a comment, and what it skips is blank. */
  constructor(
    private readonly text: string,
    pattern: RegExp,
    private readonly format: string,
  ) {
    this.#found = [...text.matchAll(pattern)].filter(([, comment]) => comment === undefined);
  }

  peek(ahead = 0): string | undefined {
    return this.#found[this.#at + ahead]?.[0];
  }

  next(): string {
    const token = this.peek() ?? this.fail('more');
    this.#at++;
    return token;
  }

  /** Passes over the next token if it is one of these. */
  take(...tokens: string[]): boolean {
    const isNext = tokens.includes(this.peek()?.toLowerCase() ?? '');
    if (isNext) this.#at++;
    return isNext;
  }

  expect(token: string): void {
    if (!this.take(token)) this.fail(`"${token}"`);
  }

  fail(expected: string): never {
    const index = this.#found[this.#at]?.index;
    const place =
      index === undefined
        ? 'its end'
        : `line ${this.text.slice(0, index).split(/\r\n?|\n/).length}`;
    throw new Error(`${place} is not valid ${this.format} (expected ${expected}); mend it`);
  }
}
