// Hands whole runs to the workers, and writes their folders here as the iterations arrive.
import type { EngineName } from '../../../networks/index.js';
import { readData } from '../../data/load.js';
import type { Settings } from '../../settings/schema.js';
import { addFiles, type Files, filesBeyond, readFiles } from '../../store/files.js';
import { checkDigest } from '../../store/folder.js';
import { paths } from '../../store/stored.js';
import { Scheduler } from '../scheduler.js';
import { Client } from './client.js';
import type { Connection } from './connection.js';
import { type RunRequest, stepName } from './messages.js';
import { holds, nameOf, receive, send } from './parcels.js';

export interface RunSender {
  /** Takes the run in `out` to its end. The caller holds the folder's lock. */
  finish(out: string, settings: Settings, onIteration: () => void): Promise<void>;
  close(): Promise<void>;
}

/** Adds to `steps` those of a job's that have arrived since. */
export async function collect(connection: Connection, id: string, steps: Files[]): Promise<void> {
  for (let step; (step = await receive<Files>(connection, stepName(id, steps.length)));) {
    steps.push(step);
  }
}

/** `read` is for the runs on a data folder. A worker draws generated images itself. */
export async function runSender(
  url: string,
  engine: EngineName,
  read: (settings: Settings) => ReturnType<typeof readData>,
  onNotice?: (line: string) => void,
): Promise<RunSender> {
  const client = await Client.open(url, engine, onNotice);
  const { connection } = client;
  // Each seed splits a data folder in its own way. One at a time is read, sent and let go.
  const reader = new Scheduler(1);
  const sendData = (settings: Settings): Promise<string> =>
    reader.run(async () => {
      const data = await read(settings);
      const name = nameOf(data);
      await send(connection, name, data);
      return name;
    });

  async function finish(out: string, settings: Settings, onIteration: () => void): Promise<void> {
    const data = settings.data.folder === null ? undefined : await sendData(settings);
    const from = (start: Files): RunRequest => ({ kind: 'run', data, start: nameOf(start) });
    let here = await readFiles(out);
    // A folder that only its first job has written takes that job up again, which may have gone on since.
    const first: Files[] = [{ [paths.run]: here[paths.run] }];
    await collect(connection, client.idOf(from(first[0])), first);
    const isOwn = Object.keys(filesBeyond(here, Object.assign({}, ...first))).length === 0;
    const steps = isOwn ? first : [here];
    const request = from(steps[0]);
    const id = client.idOf(request);

    async function add(files: Files): Promise<void> {
      const added = filesBeyond(files, here);
      await addFiles(out, added);
      here = { ...here, ...added };
      for (const path of Object.keys(added)) if (path.endsWith('members.json')) onIteration();
    }

    const files = await client.ask(request, {
      async supply() {
        if (data !== undefined && !(await holds(connection, data))) {
          checkDigest(out, data, await sendData(settings));
        }
        for (const [i, step] of steps.entries()) await send(connection, stepName(id, i), step);
      },
      async watch() {
        await collect(connection, id, steps);
        await add(Object.assign({}, ...steps));
      },
    });
    await add(files);
  }

  return { finish: (...args) => client.guard(finish(...args)), close: () => client.close() };
}
