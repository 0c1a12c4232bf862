import { createHash } from 'node:crypto';
import { existsSync, statSync } from 'node:fs';
import { mkdir, readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import lockfile from 'proper-lockfile';
import { z } from 'zod';
import { libraryToJson, PARTIAL_FILE } from '../../dsl/index.js';
import type { Splits } from '../../raven/index.js';
import { writeWeights } from '../champion/champion.js';
import { digestOf } from '../data/data.js';
import type { Job, Outcome } from '../training/job.js';
import { type Evaluation, evaluationSchema, type Iteration, type Summary } from './records.js';
import { isRun, type Run } from './run.js';
import { paths, readStored, withRemedy, writeJson, writeStored } from './stored.js';

/** A killed process leaves its lock behind; it is taken over once it is this old. */
const STALE_LOCK_MS = 5000;

/** Refuses a place that holds anything other than a run, or another kind of work, to resume. */
export async function checkDestination(
  folder: string,
  resume: boolean,
  { noun, isIn } = { noun: 'run', isIn: isRun },
): Promise<void> {
  if (!existsSync(folder) || (resume && isIn(folder))) return;
  if (isIn(folder)) {
    throw new Error(
      `${folder} already holds a ${noun}. Add --resume to continue it, or choose another --out.`,
    );
  }
  const names = statSync(folder).isDirectory() ? await readdir(folder) : [folder];
  if (names.some((name) => name !== paths.lock && !PARTIAL_FILE.test(name))) {
    throw new Error(`${folder} already exists and is not empty. Choose a new folder for --out.`);
  }
}

/** Makes a folder a run that has yet to begin. */
export function writeHeader(
  folder: string,
  { engine, settings }: Pick<Run, 'engine' | 'settings'>,
): Promise<void> {
  return writeStored(join(folder, paths.run), 'run', { engine, settings });
}

/** Writes one run folder, and holds its lock against other processes until it is closed. */
export class RunWriter {
  readonly #folder: string;
  readonly close: () => Promise<void>;

  private constructor(folder: string, release: () => Promise<void>) {
    this.#folder = folder;
    this.close = release;
  }

  static async open(folder: string): Promise<RunWriter> {
    try {
      await mkdir(folder, { recursive: true });
      const release = await lockfile.lock(folder, {
        lockfilePath: join(folder, paths.lock),
        stale: STALE_LOCK_MS,
        update: 1000,
        retries: { retries: STALE_LOCK_MS / 250 + 8, factor: 1, minTimeout: 250 },
        // A laptop that slept misses its updates. Two writers would write the same bytes anyway.
        onCompromised: () => undefined,
      });
      const names = await readdir(folder, { recursive: true });
      const partial = names.filter((name) => PARTIAL_FILE.test(name));
      await Promise.all(partial.map((name) => rm(join(folder, name))));
      return new RunWriter(folder, () => release().catch(() => undefined));
    } catch (cause) {
      const { code, message } = cause as NodeJS.ErrnoException;
      const problem =
        code === 'ELOCKED'
          ? `Another process is running ${folder}. Wait for it to end, or stop it.`
          : `Cannot write to ${folder} (${message}). Choose another --out.`;
      throw new Error(problem, { cause });
    }
  }

  #at(...path: string[]): string {
    return join(this.#folder, ...path);
  }

  /** Records the settings and what was read or, on resuming, checks that the images are the same. */
  async begin(
    { engine, settings, survey }: Pick<Run, 'engine' | 'settings' | 'survey'>,
    data: Splits,
  ): Promise<void> {
    if (!isRun(this.#folder)) await writeHeader(this.#folder, { engine, settings });
    await this.#keepSplit(settings.data.train, data);
    const path = this.#at(paths.data);
    if (survey && !existsSync(path)) await writeStored(path, 'data', survey);
  }

  async #keepSplit(train: number, data: Splits): Promise<void> {
    const [path, digest] = [this.#at(paths.split), digestOf(data)];
    if (!existsSync(path)) {
      return writeStored(path, 'split', {
        digest,
        outputs: data.outputs,
        train: data.train.ids.slice(0, train),
        efficiency: data.train.ids.slice(train),
        validation: data.validation.ids,
        test: data.test.ids,
      });
    }
    const read = (): string => readStored(path, 'split', z.object({ digest: z.string() })).digest;
    if (withRemedy('If the images are unchanged, delete it and use --resume.', read) !== digest) {
      throw new Error(
        `The images or labels have changed since ${this.#folder} began. Restore them, or start ` +
          'a new run.',
      );
    }
  }

  /** Saves each job's result as it finishes, and gives back the saved one if there is one. */
  remembering(train: (job: Job) => Promise<Outcome>): (job: Job) => Promise<Evaluation> {
    const running = new Map<string, Promise<Evaluation>>();
    const compute = async (job: Job, path: string): Promise<Evaluation> => {
      const { evaluation, weights } = await train(job);
      if (weights) await writeWeights(this.#at(paths.weights), weights);
      await writeStored(path, 'evaluation', evaluation);
      running.delete(path);
      return evaluation;
    };
    return async (job) => {
      const name = createHash('sha256').update(JSON.stringify(job)).digest('hex').slice(0, 24);
      const path = this.#at(paths.pending, `${name}.json`);
      try {
        return readStored(path, 'evaluation', evaluationSchema);
      } catch {
        // Whether it was never saved or is damaged, the job gives it again.
        const result = running.get(path) ?? compute(job, path);
        running.set(path, result);
        return result;
      }
    };
  }

  /** The members' file comes last, as its presence marks the iteration as done. */
  async saveIteration({ library, ...iteration }: Iteration): Promise<void> {
    await writeJson(this.#at(paths.library(iteration.index)), libraryToJson(library));
    await writeStored(this.#at(paths.members(iteration.index)), 'iteration', iteration);
    await this.clearPending();
  }

  async saveSummary(summary: Summary): Promise<void> {
    await writeStored(this.#at(paths.summary), 'summary', summary);
  }

  /** For when the saved jobs are all part of a larger record. */
  clearPending(): Promise<void> {
    return rm(this.#at(paths.pending), { recursive: true, force: true });
  }
}
