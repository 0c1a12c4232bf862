// What the queue says to a server. Every server here is this file's own, on loopback.
import { once } from 'node:events';
import { createServer } from 'node:net';
import { createServer as createTlsServer } from 'node:tls';
import { freePort, onFreePort, startRedis, withRedis } from '../../../scripts/redis.fixture.js';
import { serverAt } from './address.js';
import { connect } from './connection.js';

const PASSWORD = 'not-for-logs';
const TLS_HANDSHAKE = 0x16;

test('a bad address is refused without repeating the password', async () => {
  const closed = `redis://:${PASSWORD}@127.0.0.1:${await freePort()}`;
  for (const url of [
    closed,
    `redis://:%${PASSWORD}@127.0.0.1`,
    `http://:${PASSWORD}@127.0.0.1`,
    `redis://:1/${PASSWORD}@127.0.0.1`,
    `redis://:1?${PASSWORD}@127.0.0.1`,
  ]) {
    const { message } = await connect(url).catch((error) => error);
    expect(message).toMatch(
      url === closed ? /Cannot use Redis at .*ECONNREFUSED/ : /must be a URL/,
    );
    expect(message).not.toContain(PASSWORD);
  }
});

test.each([
  ['rediss', ''],
  ['REDISS', ''],
  ['RedisS', '/1'],
  [' rediss', ''],
  ['redis\ts', ''],
  ['rediss', '?tls='],
  ['rediss', '?tls=false'],
  ['redis', '?tls=true'],
])('%j with %j begins with TLS, and not with the password', async (scheme, rest) => {
  const server = createServer();
  const { port, close } = await onFreePort(server);
  const failure = connect(`${scheme}://:${PASSWORD}@127.0.0.1:${port}${rest}`).catch((e) => e);
  const [socket] = await once(server, 'connection');
  const [bytes] = await once(socket, 'data');
  await close();
  expect(bytes[0]).toBe(TLS_HANDSHAKE);
  expect(bytes.includes(PASSWORD)).toBe(false);
  expect((await failure).message).toMatch(/^Cannot use Redis at rediss:\/\/127/);
});

test('TLS names the server, unless the URL gives an IP address', async () => {
  const names = [];
  const SNICallback = (name, done) => (names.push(name), done(new Error('no certificate')));
  const { port, close } = await onFreePort(createTlsServer({ SNICallback }));
  for (const host of ['localhost', '127.0.0.1']) {
    await expect(connect(`REDISS://${host}:${port}?family=4`)).rejects.toThrow('Cannot use Redis');
  }
  await close();
  expect(names).toEqual(['localhost']);
});

test('a URL gives its user, password and database', () => {
  expect(serverAt('REDIS://an%20n:p%2Fw@[::1]/3')).toMatchObject({
    address: 'redis://[::1]/3',
    options: { host: '::1', port: 6379, db: 3, username: 'an n', password: 'p/w' },
  });
});

withRedis('with redis-server (skipped if it is not installed)', () => {
  test('wrong or missing credentials are refused', async () => {
    const { port, close } = await startRedis(['--requirepass', PASSWORD]);
    const failures = [':wrong@', '', 'nobody:wrong@'].map((credentials) =>
      connect(`redis://${credentials}127.0.0.1:${port}`).catch(({ message }) => message),
    );
    for (const message of await Promise.all(failures).finally(close)) {
      expect(message).toContain('refused the password');
    }
  });
});
