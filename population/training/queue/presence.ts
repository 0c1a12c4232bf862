// Each worker keeps a note in Redis of what it can do, so that a run can say why it is waiting.
import { sum } from 'd3';
import { shellWord } from '../../../dsl/index.js';
import type { EngineName } from '../../../networks/index.js';
import { queueName, thisBuild, traitsOf, type Build } from './build.js';
import type { Connection } from './connection.js';
import { PREFIX } from './expiry.js';

const ROLL = `${PREFIX}:workers`;
const noteKey = (id: string): string => `${PREFIX}:worker:${id}`;

/** A note outlives its last renewal by this long. */
const NOTE_MS = 10_000;

export interface Presence {
  readonly build: Build;
  /** How many jobs it takes at a time, for each engine that it has. */
  readonly slots: Partial<Record<EngineName, number>>;
}

export async function announce({ redis }: Connection, id: string, note: Presence): Promise<void> {
  await redis.set(noteKey(id), JSON.stringify(note), 'PX', NOTE_MS);
  await redis.write('SADD', ROLL, id);
}

export const withdraw = ({ redis }: Connection, id: string): Promise<number> =>
  redis.del(noteKey(id));

export async function workersAt({ redis }: Connection): Promise<Presence[]> {
  const ids = await redis.smembers(ROLL);
  const notes = ids.length > 0 ? await redis.mget(ids.map(noteKey)) : [];
  return notes.flatMap((note) => (note === null ? [] : (JSON.parse(note) as Presence)));
}

/** How many of this build's jobs these workers take at a time. */
export const slotsFor = (engine: EngineName, workers: readonly Presence[]): number =>
  sum(workers, ({ build, slots }) =>
    queueName(engine, build) === queueName(engine) ? slots[engine] : 0,
  );

function mismatch(engine: EngineName, { build, slots }: Presence): string {
  if (!slots[engine]) return `workers without the ${engine} engine`;
  const [theirs, ours] = [build, thisBuild()].map((one) => traitsOf(one, engine));
  const at = theirs.findIndex((trait, i) => trait !== ours[i]);
  return `workers of gssnn ${build.version} with ${theirs[at]}, where this run has ${ours[at]}`;
}

/** Workers of 0.1.0 leave no note, and show only in a list that not every user may read. */
async function hasOldWorkers({ redis }: Connection): Promise<boolean> {
  const clients = String(await redis.client('LIST').catch(() => ''));
  return clients.includes(`name=bull:${Buffer.from('gssnn-0.1').toString('base64')}`);
}

/** What to tell a user whose run none of these workers serves. */
export async function whyWaiting(
  connection: Connection,
  engine: EngineName,
  workers: readonly Presence[],
): Promise<string> {
  const others = new Set(workers.map((worker) => mismatch(engine, worker)));
  if (await hasOldWorkers(connection)) others.add('workers of gssnn 0.1.0');
  const command = `gssnn worker --queue ${shellWord(connection.address)}`;
  return others.size === 0
    ? `No worker with the ${engine} engine is connected yet. Start some with: ${command}`
    : `No worker matches this run. There are only ${[...others].sort().join('; and ')}. ` +
        `Start some from the same install of gssnn ${thisBuild().version} with: ${command}`;
}
