// What a worker does with each kind of job.
import { type EngineName, engineNames, selectEngine } from '../../../networks/index.js';
import type { Data } from '../../data/data.js';
import { checkSettings } from '../../settings/settings.js';
import type { Job, Outcome } from '../job.js';
import { localTrainer, type Trainer } from '../trainer.js';
import { codeIn, thisBuild } from './build.js';
import type { Connection } from './connection.js';
import { listen, type Performer, type Service, UnfitError, type WorkOptions } from './listen.js';
import { type Context, type Reply, type Request, SEND_AGAIN, toReply } from './messages.js';
import { receive } from './parcels.js';
import { forkRun } from './run-fork.js';

/** Each context in use keeps its images and threads. Beyond this many, idle ones are closed. */
const KEPT_CONTEXTS = 2;

/** New threads and processes load the code that is on the disk by then. */
function checkCode(): void {
  if (codeIn() === thisBuild().code) return;
  throw new UnfitError('gssnn has been rebuilt or upgraded under this worker. Start it again.');
}

class Workshop implements Performer {
  /** The local trainers of the runs that this worker is serving. */
  readonly #open = new Map<string, { trainer: Promise<Trainer>; users: number }>();
  readonly #connection: Connection;
  readonly #workers: number;

  constructor(connection: Connection, workers: number) {
    this.#connection = connection;
    this.#workers = workers;
  }

  async #start(context: Context): Promise<Trainer> {
    const { engine } = await selectEngine(context.engine);
    const dataset = await receive<Data>(this.#connection, context.images);
    if (!dataset) throw new Error(SEND_AGAIN);
    checkCode();
    return localTrainer(
      { engine, dataset, settings: checkSettings(context.settings) },
      this.#workers,
    );
  }

  async #train(context: Context, job: Job): Promise<Outcome> {
    const key = JSON.stringify(context);
    const entry = this.#open.get(key) ?? { trainer: this.#start(context), users: 0 };
    this.#open.delete(key);
    this.#open.set(key, entry);
    entry.users++;
    try {
      const trainer = await entry.trainer.catch((error: unknown) => {
        this.#open.delete(key);
        throw error;
      });
      return await trainer.run(job);
    } finally {
      entry.users--;
      await this.#trim(KEPT_CONTEXTS);
    }
  }

  /** Closes idle trainers, the least recently used first, until only `kept` are open. */
  async #trim(kept: number): Promise<void> {
    for (const [key, { trainer, users }] of this.#open) {
      if (this.#open.size <= kept || users > 0) continue;
      this.#open.delete(key);
      await (await trainer).close();
    }
  }

  async perform(request: Request, id: string): Promise<Reply> {
    switch (request.kind) {
      case 'train':
        return toReply(await this.#train(request.context, request.job));
      case 'run':
        checkCode();
        return forkRun({ request, id, queue: this.#connection.url });
      default:
        // The job's own record has expired.
        throw new Error(SEND_AGAIN);
    }
  }

  close(): Promise<void> {
    return this.#trim(0);
  }
}

/** The real work, on every engine that this machine has. */
export async function workService(): Promise<Service> {
  const engines: EngineName[] = [];
  const failures: string[] = [];
  for (const name of engineNames) {
    await selectEngine(name).then(
      () => engines.push(name),
      ({ message }: Error) => failures.push(message),
    );
  }
  if (engines.length === 0) throw new Error(failures.join(' '));
  return { engines, open: (connection, workers) => new Workshop(connection, workers) };
}

export const work = async (options: WorkOptions): Promise<void> =>
  listen(options, await workService());
