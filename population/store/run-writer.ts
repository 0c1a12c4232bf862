import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { z } from 'zod';
import { libraryToJson } from '../../dsl/index.js';
import type { Splits } from '../../raven/index.js';
import { writeWeights } from '../champion/champion.js';
import { digestOf } from '../data/data.js';
import type { Job, Outcome } from '../training/job.js';
import { type Evaluation, evaluationSchema, type Iteration, type Summary } from './records.js';
import { checkDigest, folderKinds, writeHeader } from './folder.js';
import { isRun, type Run } from './run.js';
import { paths, readIfStored, readStored, writeJson, writeStored } from './stored.js';

/** Writes one run folder, whose lock the caller holds. */
export class RunWriter {
  readonly #folder: string;

  constructor(folder: string) {
    this.#folder = folder;
  }

  #at(...path: string[]): string {
    return join(this.#folder, ...path);
  }

  /** Records the settings and what was read or, on resuming, checks that the images are the same. */
  async begin(
    { engine, settings, survey, perception }: Omit<Run, 'folder' | 'iterations'>,
    data: Splits,
  ): Promise<void> {
    if (!isRun(this.#folder)) {
      await writeHeader(folderKinds.run, this.#folder, { engine, settings });
    }
    await this.#keepSplit(settings.data.train, data);
    const path = this.#at(paths.data);
    if (survey && !existsSync(path)) await writeStored(path, 'data', survey);
    if (perception) await writeStored(this.#at(paths.perception), 'perception', perception);
  }

  async #keepSplit(train: number, data: Splits): Promise<void> {
    const [path, digest] = [this.#at(paths.split), digestOf(data)];
    const remedy = 'If the images are unchanged, delete it and use --resume.';
    const saved = readIfStored(path, 'split', z.object({ digest: z.string() }), remedy);
    if (saved) return checkDigest(this.#folder, saved.digest, digest);
    await writeStored(path, 'split', {
      digest,
      outputs: data.outputs,
      train: data.train.ids.slice(0, train),
      efficiency: data.train.ids.slice(train),
      validation: data.validation.ids,
      test: data.test.ids,
    });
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
