import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import { isIP, isIPv6, type AddressInfo } from 'node:net';
import { Catalogue } from './catalogue.js';
import { refusal, respond, type Reply } from './routes.js';

export interface ServeOptions {
  /** The address or name to listen on. The default, 127.0.0.1, admits only this machine. */
  readonly host?: string;
  /** The default, 0, takes any free port. */
  readonly port?: number;
}

export interface RunServer {
  readonly url: string;
  close(): Promise<void>;
}

/**
 * Another site can point a name of its own at this machine and so read from the server (DNS
 * rebinding). It cannot do that with a bare address, with localhost or with the name we listen on.
 */
function isOurHost(header: string | undefined, host: string): boolean {
  const [, address, name = address] = /^(?:\[(.+)\]|([^:]+))(?::\d+)?$/.exec(header ?? '') ?? [];
  if (name === undefined) return false;
  return isIP(name) > 0 || ['localhost', host.toLowerCase()].includes(name.toLowerCase());
}

async function answer(
  catalogue: Catalogue,
  host: string,
  request: IncomingMessage,
): Promise<Reply> {
  if (!isOurHost(request.headers.host, host)) {
    return refusal(403, 'Unknown host name. Use the address, or give that name as --host.');
  }
  if (request.method !== 'GET' && request.method !== 'HEAD') {
    return refusal(405, 'The server only reads. Use GET.');
  }
  if (!request.url?.startsWith('/')) return refusal(400, 'The path must start with a slash.');
  try {
    return await respond(catalogue, new URL(`http://localhost${request.url}`));
  } catch (error) {
    const { name, message } = error as Error;
    return name === 'URIError' ? refusal(400, 'The path is badly encoded.') : refusal(500, message);
  }
}

const remedies: Record<string, string> = {
  EADDRINUSE: 'the port is in use. Choose another with --port',
  EACCES: 'permission is denied. Choose a --port above 1023',
};

/** Serves live reports and a JSON API for the runs in a folder, or for the folder if it is a run. */
export async function serveRuns(folder: string, options: ServeOptions = {}): Promise<RunServer> {
  const { host = '127.0.0.1', port = 0 } = options;
  // Node takes an empty host to mean every interface.
  if (host.trim() === '') throw new Error('The host is empty. Give an address such as 127.0.0.1.');
  const catalogue = new Catalogue(folder);
  const server = createServer(async (request, response) => {
    const { status, type, body } = await answer(catalogue, host, request);
    response.writeHead(status, {
      'Content-Type': `${type}; charset=utf-8`,
      'Cache-Control': 'no-store',
      'X-Content-Type-Options': 'nosniff',
      'X-Frame-Options': 'DENY',
      Allow: 'GET, HEAD',
    });
    response.end(body);
  });
  try {
    await once(server.listen(port, host), 'listening');
  } catch (cause) {
    const { code = '', message } = cause as NodeJS.ErrnoException;
    const remedy = remedies[code] ?? `${message}. Give an address of this machine as --host`;
    throw new Error(`Cannot listen on ${host}:${port}: ${remedy}.`, { cause });
  }
  return {
    url: `http://${isIPv6(host) ? `[${host}]` : host}:${(server.address() as AddressInfo).port}/`,
    async close() {
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  };
}
