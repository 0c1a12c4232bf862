// A queue's URL is read here and nowhere else. ioredis reads a URL in its own way, by which some
// spellings of `rediss://` would go without TLS.
import { isIP } from 'node:net';
import type { RedisOptions } from 'ioredis';

export interface Server {
  /** The URL without its credentials: the only form that may be shown. */
  readonly address: string;
  readonly options: Pick<
    RedisOptions,
    'host' | 'port' | 'family' | 'db' | 'username' | 'password' | 'tls' | 'connectTimeout'
  >;
}

function decodes(text: string): boolean {
  try {
    decodeURIComponent(text);
    return true;
  } catch {
    return false;
  }
}

/** Other clients ask for TLS in the query. It can turn TLS on there, and never off. */
const asksForTls = ([name, value]: [string, string]): boolean =>
  /tls|ssl|secure/i.test(name) && !/^(false|0|no|off)$/i.test(value);

export function serverAt(text: string): Server {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (
    !url?.hostname ||
    !/^rediss?:$/.test(url.protocol) ||
    !/^\/?\d*$/.test(url.pathname) ||
    url.hash ||
    [...url.searchParams.keys()].some((name) => name.includes('@')) ||
    !decodes(url.username + url.password)
  ) {
    // The text is not repeated, since it may hold a password.
    throw new Error(
      'The queue must be a URL such as redis://:PASSWORD@HOST:6379. Percent-encode any %, /, ? or # in ' +
        'the password.',
    );
  }
  const query = Object.fromEntries(url.searchParams);
  const host = url.hostname.replace(/^\[|\]$/g, '');
  const isTls = url.protocol === 'rediss:' || [...url.searchParams].some(asksForTls);
  return {
    address: `${isTls ? 'rediss' : 'redis'}://${url.host}${url.pathname}`,
    options: {
      host,
      port: Number(url.port || query.port || 6379),
      family: Number(query.family) || 0,
      db: Number(url.pathname.slice(1) || query.db) || 0,
      username: decodeURIComponent(url.username) || query.username,
      password: decodeURIComponent(url.password) || query.password,
      connectTimeout: Number(query.connectTimeout) || 5000,
      // TLS does not allow an IP address as a server's name.
      ...(isTls && { tls: isIP(host) ? {} : { servername: host } }),
    },
  };
}
