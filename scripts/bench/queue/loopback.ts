// A Redis server and a slow link on loopback, for the queue's benchmarks and tests.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { connect, createServer, type AddressInfo, type Server, type Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { setTimeout } from 'node:timers/promises';

export const HOST = '127.0.0.1';

export const hasRedis = (): boolean => spawnSync('redis-server', ['--version']).status === 0;

export interface Listening {
  readonly port: number;
  close(): Promise<void>;
}

export async function onFreePort(server: Server): Promise<Listening> {
  const sockets = new Set<Socket>();
  server.on('connection', (socket) => sockets.add(socket)).listen(0, HOST);
  await once(server, 'listening');
  return {
    port: (server.address() as AddressInfo).port,
    async close() {
      for (const socket of sockets) socket.destroy();
      await once(server.close(), 'close');
    },
  };
}

export async function freePort(): Promise<number> {
  const { port, close } = await onFreePort(createServer());
  await close();
  return port;
}

/** A server that saves nothing. Closing kills it. */
export async function startRedis(flags: readonly string[] = [], at?: number): Promise<Listening> {
  const port = at ?? (await freePort());
  const args = ['--bind', HOST, '--port', String(port), '--save', '', ...flags];
  const server = spawn('redis-server', args, { cwd: tmpdir() });
  const closed = once(server, 'close');
  await new Promise((resolve, reject) => {
    let log = '';
    server.stdout.on('data', (text) => (log += text).includes('Ready to accept') && resolve(log));
    closed.then(() => reject(new Error(`redis-server ended: ${log}`)), reject);
  });
  return {
    port,
    async close() {
      server.kill('SIGKILL');
      await closed;
    },
  };
}

/** A proxy whose connections all share one first-come queue in each direction, as on a slow line. */
export function throttle(port: number, bytesPerSecond: number): Promise<Listening> {
  const line = (): ((from: Socket, to: Socket) => void) => {
    let freeAt = 0;
    return (from, to) => {
      let passed: Promise<unknown> = Promise.resolve();
      from.setNoDelay().on('error', () => undefined);
      from.on('close', () => void passed.then(() => to.destroy()));
      from.on('data', (bytes) => {
        const due = Math.max(freeAt, performance.now()) + (1000 * bytes.length) / bytesPerSecond;
        freeAt = due;
        passed = passed.then(async () => {
          const wait = due - performance.now();
          if (wait >= 1) await setTimeout(wait, 0, { ref: false });
          to.write(bytes);
        });
      });
    };
  };
  const [up, down] = [line(), line()];
  return onFreePort(
    createServer((near) => {
      const far = connect(port, HOST);
      up(near, far);
      down(far, near);
    }),
  );
}
