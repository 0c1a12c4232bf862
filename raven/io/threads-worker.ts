import { pathToFileURL } from 'node:url';
import { workerData } from 'piscina';
import { lazy } from './files.js';

export interface Assignment {
  /** A path in the package. Its default export takes `setup`, and returns what runs a batch. */
  readonly module: string;
  readonly setup?: unknown;
}

/** One without a batch is answered as soon as the thread can work. */
export interface Question<Batch> {
  readonly batch?: Batch;
}

/** An error loses fields such as `code` between threads, so they travel beside it. */
export type Answer<Result> = { result?: Result } | { error: Error; fields: object };

type Open = (setup: unknown) => (batch: unknown) => unknown;

const { module, setup } = workerData as Assignment;
const { default: open } = (await import(pathToFileURL(module).href)) as { default: Open };
const runner = lazy(() => open(setup));

export default async function answer({ batch }: Question<unknown>): Promise<Answer<unknown>> {
  try {
    return batch === undefined ? {} : { result: await runner()(batch) };
  } catch (error) {
    return { error: error as Error, fields: { ...(error as Error) } };
  }
}
