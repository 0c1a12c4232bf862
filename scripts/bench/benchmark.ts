/** One benchmark: it measures, and returns the lines of its report. */
export type Benchmark = () => Promise<string[]>;

/** The result of `work` and the seconds that it took. */
export async function timed<T>(work: () => T | Promise<T>): Promise<[T, number]> {
  const start = performance.now();
  const result = await work();
  return [result, (performance.now() - start) / 1000];
}
