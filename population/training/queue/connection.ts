import { createRequire } from 'node:module';
import { Redis } from 'ioredis';
import type { EngineName } from '../../../networks/index.js';

const { version } = createRequire(import.meta.url)('gssnn/package.json') as { version: string };

/** Releases and engines compute differently, so each pair has a queue of its own. */
export const RELEASE = `gssnn-${version}`;

/** Older workers would train a model without the colour measures, so its jobs go where they do not look. */
export const queueName = (engine: EngineName, tints = false): string =>
  `${RELEASE}-${engine}${tints ? '-tints' : ''}`;

const CONNECT_TIMEOUT_MS = 5000;
const RETRY_MS = 500;

export interface Connection {
  readonly redis: Redis;
  /** The server's address without its credentials: the only form that may be shown. */
  readonly address: string;
}

function decodes(text: string): boolean {
  try {
    decodeURIComponent(text);
    return true;
  } catch {
    return false;
  }
}

function addressOf(url: string): string {
  const parsed = URL.canParse(url) ? new URL(url) : undefined;
  if (
    parsed?.hostname &&
    /^rediss?:$/.test(parsed.protocol) &&
    /^\/?\d*$/.test(parsed.pathname) &&
    !parsed.hash &&
    decodes(parsed.username + parsed.password)
  ) {
    return `${parsed.protocol}//${parsed.host}${parsed.pathname}`;
  }
  // The text is not repeated, since it may hold a password.
  throw new Error(
    'The queue must be a URL such as redis://:PASSWORD@HOST:6379. Percent-encode any %, /, ? or # in ' +
      'the password.',
  );
}

/** Fails if the server cannot be used now. Later outages are waited out, and told to `onNotice`. */
export async function connect(url: string, onNotice?: (line: string) => void): Promise<Connection> {
  const address = addressOf(url);
  let started = false;
  const redis = new Redis(url, {
    lazyConnect: true,
    connectTimeout: CONNECT_TIMEOUT_MS,
    maxRetriesPerRequest: null,
    retryStrategy: () => (started ? RETRY_MS : null),
  });
  let failure: string | undefined;
  redis.on('error', ({ code, message }: NodeJS.ErrnoException) => (failure ??= code ?? message));
  // A server that accepts and then says nothing would otherwise be waited on for ever.
  const timer = setTimeout(() => redis.stream?.destroy(new Error('no answer')), CONNECT_TIMEOUT_MS);
  const ready = await redis.connect().then(
    () => failure === undefined,
    () => false,
  );
  clearTimeout(timer);
  if (!ready) {
    redis.disconnect();
    // No cause is attached, since ioredis's errors carry the arguments of AUTH.
    throw new Error(
      /WRONGPASS|NOAUTH/.test(failure ?? '')
        ? `Redis at ${address} refused the password. Give it as redis://:PASSWORD@HOST:PORT.`
        : `Cannot use Redis at ${address} (${failure}). Start redis-server, or check the address.`,
    );
  }
  started = true;
  let lost = false;
  redis.on('reconnecting', () => {
    if (!lost) onNotice?.(`Lost Redis at ${address}; waiting for it to return.`);
    lost = true;
  });
  redis.on('ready', () => (lost = false));
  return { redis, address };
}
