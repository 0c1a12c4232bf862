// Against a real redis-server, which each run of this file starts on a free loopback port.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { executable, scratchFolder } from '../../../scripts/gssnn.fixture.js';
import { contentsOf, tinyRun } from '../../run.fixture.js';
import { connect } from './connection.js';

const PASSWORD = 'not-for-logs';
const scratch = scratchFolder();
const settings = { population: 4, iterations: 3, training: { epochs: 20 } };
const children = [];
let port, queue;

async function until(condition) {
  for (const end = Date.now() + 60_000; !condition(); await setTimeout(2)) {
    if (Date.now() > end) throw new Error(`Timed out on ${condition}`);
  }
}

/** A child process that gathers what it prints in `log`. */
function start(command, args, options) {
  const child = Object.assign(spawn(command, args, { cwd: scratch, ...options }), { log: '' });
  for (const stream of [child.stdout, child.stderr])
    stream.on('data', (text) => (child.log += text));
  children.push(child);
  return child;
}

async function stop(child, signal) {
  child.kill(signal);
  return (await once(child, 'close'))[0];
}

async function startRedis() {
  const flags = ['--bind', '127.0.0.1', '--port', port, '--requirepass', PASSWORD, '--save', ''];
  const server = start('redis-server', flags);
  await until(() => server.log.includes('Ready to accept'));
  return server;
}

const startWorker = () =>
  start(process.execPath, [executable, 'worker', '--workers', '1'], {
    env: { ...process.env, GSSNN_QUEUE: queue },
  });

const count = ({ log }, word) => log.split(word).length - 1;

beforeAll(async () => {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  ({ port } = probe.address());
  await once(probe.close(), 'close');
  queue = `redis://:${PASSWORD}@127.0.0.1:${port}`;
});
afterAll(() => children.forEach((child) => child.kill('SIGKILL')));

test('a bad address is refused without repeating the password', async () => {
  for (const url of [
    queue,
    `redis://:%${PASSWORD}@127.0.0.1`,
    `http://:${PASSWORD}@127.0.0.1`,
    `redis://:1/${PASSWORD}@127.0.0.1`,
  ]) {
    const { message } = await connect(url).catch((error) => error);
    expect(message).toMatch(url === queue ? /Cannot use Redis at .*ECONNREFUSED/ : /must be a URL/);
    expect(message).not.toContain(PASSWORD);
  }
});

const hasRedis = spawnSync('redis-server', ['--version']).status === 0;

(hasRedis ? describe : describe.skip)('with redis-server (skipped if it is not installed)', () => {
  let redis, worker;
  const local = join(scratch, 'local');
  beforeAll(async () => {
    redis = await startRedis();
    await tinyRun(local, settings);
  });

  test.each([':wrong@', ''])('the credentials "%s" are refused', async (credentials) => {
    await expect(connect(`redis://${credentials}127.0.0.1:${port}`)).rejects.toThrow(
      'refused the password',
    );
  });

  test('a run equals the local one, though a worker is killed mid-job and Redis restarts', async () => {
    const [out, notices] = [join(scratch, 'queued'), []];
    const run = tinyRun(out, settings, { queue, onNotice: (line) => notices.push(line) });
    await until(() => notices.length > 0);
    const doomed = startWorker();
    await until(() => count(doomed, 'started') === 1);
    await stop(doomed, 'SIGKILL');
    expect(count(doomed, 'done')).toBe(0);

    worker = startWorker();
    const [lost] = /Job \w+/.exec(doomed.log);
    await until(() => worker.log.includes(`${lost} done`));
    await stop(redis, 'SIGKILL');
    await until(() => notices.length > 1);
    redis = await startRedis();
    await run;

    expect(contentsOf(out)).toEqual(contentsOf(local));
    expect(notices).toEqual([
      expect.stringMatching(/^No worker/),
      expect.stringMatching(/^Lost Redis/),
    ]);
    expect(JSON.stringify([notices, doomed.log, worker.log, contentsOf(out)])).not.toContain(
      PASSWORD,
    );
  });

  test('identical jobs of two runs are done once', async () => {
    const before = count(worker, 'started');
    const same = { population: 2, iterations: 1, seed: 1 };
    await Promise.all(['a', 'b'].map((name) => tinyRun(join(scratch, name), same, { queue })));
    expect(await stop(worker, 'SIGTERM')).toBe(0);
    // Two members, the champion, all pairs and no edges.
    expect(count(worker, 'started') - before).toBe(5);
  });
});
