import { serverAt, type Server } from './address.js';
import { ExpiringRedis, PREFIX } from './expiry.js';

const RETRY_MS = 500;
/** The same error is told no more often than this. */
const REPEAT_MS = 60_000;

export interface Connection {
  /** For short commands, among them the renewals of locks, which must never wait behind images. */
  readonly redis: ExpiringRedis;
  /** For parcels. */
  readonly bulk: ExpiringRedis;
  /** With its credentials, so only `address` may be shown. */
  readonly url: string;
  readonly address: string;
  /** For BullMQ, which would otherwise need the permission to run INFO. */
  readonly bull: { connection: ExpiringRedis; prefix: string; skipVersionCheck: true };
  /** Aborted once the server has refused something that the queue needs. */
  readonly refused: AbortSignal;
  /** An error in the user's terms. A refusal also aborts `refused`. */
  explain(error: unknown): Error;
  /** Tells of an error that no caller is waiting for. */
  report(error: unknown): void;
  close(): void;
}

/** What the user must be allowed, if that is why the server failed a command. */
function refusalIn(message: string, { address, options }: Server): string | undefined {
  if (!/NOPERM|ACL failure|user executing the script/.test(message)) return undefined;
  const command = /'([\w|]+)' command|\[(\w+)\]/.exec(message)?.slice(1).find(Boolean);
  const [what, rule] =
    command === undefined || /access/.test(message)
      ? [`use keys that begin with ${PREFIX}:`, `~${PREFIX}:*`]
      : [`run ${command.toUpperCase().replace('|', ' ')}`, `+${command.toLowerCase()}`];
  const user = options.username || 'default';
  return `Redis at ${address} does not let its user ${user} ${what}. Allow it with: ACL SETUSER ${user} ${rule}`;
}

async function open(server: Server, isPatient: boolean): Promise<ExpiringRedis> {
  const { address, options } = server;
  let started = false;
  const redis = new ExpiringRedis({
    ...options,
    lazyConnect: !isPatient,
    maxRetriesPerRequest: null,
    // Closing a socket that is gone already keeps the process alive for this long.
    disconnectTimeout: 200,
    retryStrategy: () => (started || isPatient ? RETRY_MS : null),
    // The ready check needs INFO. Without it, a server that is still loading is asked again.
    enableReadyCheck: false,
    reconnectOnError: ({ message }) => message.startsWith('LOADING') && 2,
  });
  // Commands wait until it has connected.
  if (isPatient) return redis;
  let failure: string | undefined;
  const fail = ({ code, message }: NodeJS.ErrnoException): void => {
    failure ??= code ?? message;
  };
  redis.on('error', fail);
  // A server that accepts and then says nothing would otherwise be waited on for ever.
  const giveUp = (): unknown => redis.stream?.destroy(new Error('no answer'));
  const timer = setTimeout(giveUp, options.connectTimeout);
  await redis
    .connect()
    // Nothing may be written by a user who cannot make it expire.
    .then(() => Promise.all([redis.ttl(`${PREFIX}:`), redis.renew(`${PREFIX}:`)]))
    .catch(fail);
  clearTimeout(timer);
  if (failure === undefined) {
    started = true;
    return redis;
  }
  redis.disconnect();
  // No cause is attached, since ioredis's errors carry the arguments of AUTH.
  throw new Error(
    /WRONGPASS|NOAUTH/.test(failure)
      ? `Redis at ${address} refused the password. Give it as redis://:PASSWORD@HOST:PORT.`
      : (refusalIn(failure, server) ??
          `Cannot use Redis at ${address} (${failure}). ` +
            (/CERT|SIGNATURE/.test(failure)
              ? 'Use the name on its certificate, and give a private authority in NODE_EXTRA_CA_CERTS.'
              : 'Start redis-server, or check the address.')),
  );
}

/** Fails if the server cannot be used now, unless it `isPatient`. Later outages are waited out, and told to `onNotice`. */
export async function connect(
  url: string,
  onNotice?: (line: string) => void,
  { isPatient = false } = {},
): Promise<Connection> {
  const server = serverAt(url);
  const { address } = server;
  const redis = await open(server, isPatient);
  const bulk = await open(server, isPatient).catch((error: unknown) => {
    redis.disconnect();
    throw error;
  });
  const refusal = new AbortController();
  const told = new Map<string, number>();
  let [isLost, isClosed] = [false, false];

  function explain(error: unknown): Error {
    const { message } = error as Error;
    const refused = refusalIn(message, server);
    if (refused) refusal.abort(new Error(refused));
    if (refused) return new Error(refused);
    if (!message.includes('OOM command')) return error as Error;
    return new Error(`Redis at ${address} is full. Raise its maxmemory, then use --resume.`);
  }

  function report(error: unknown): void {
    const { message, code = '' } = explain(error) as NodeJS.ErrnoException;
    // An outage is told once, as such.
    const isOutage = /^E(?!RR_)/.test(code) || /connection (is )?close/i.test(message);
    const isRepeat = Date.now() - (told.get(message) ?? 0) < REPEAT_MS;
    if (isOutage || isRepeat || isClosed || refusal.signal.aborted) return;
    if (told.size > 1000) told.clear();
    told.set(message, Date.now());
    onNotice?.(`Error on the queue at ${address}: ${message}`);
  }

  for (const client of [redis, bulk]) client.on('error', report);
  redis.on('reconnecting', () => {
    if (!isLost) onNotice?.(`Lost Redis at ${address}; waiting for it to return.`);
    isLost = true;
  });
  redis.on('ready', () => (isLost = false));
  return {
    ...{ redis, bulk, url, address, explain, report },
    bull: { connection: redis, prefix: PREFIX, skipVersionCheck: true },
    refused: refusal.signal,
    close() {
      isClosed = true;
      for (const client of [redis, bulk]) client.close();
    },
  };
}
