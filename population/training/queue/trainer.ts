// A trainer that hands its jobs to `gssnn worker` processes.
import { modelSettings, type Workbench } from '../job.js';
import type { Trainer } from '../trainer.js';
import { Client } from './client.js';
import { fromReply } from './messages.js';
import { nameOf, send } from './parcels.js';

export async function queueTrainer(
  { engine, settings, dataset }: Workbench,
  url: string,
  onNotice?: (line: string) => void,
): Promise<Trainer> {
  const images = nameOf(dataset);
  const context = { engine: engine.name, settings: modelSettings(settings), images };
  const client = await Client.open(url, engine.name, onNotice);
  const { connection } = client;
  let sending: Promise<void> | undefined;
  const supply = (): Promise<void> =>
    (sending ??= send(connection, images, dataset).finally(() => (sending = undefined)));

  return {
    run: async (job) => fromReply(await client.ask({ kind: 'train', context, job }, { supply })),
    close: () => client.close(),
  };
}
