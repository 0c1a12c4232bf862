// Whole runs on a real redis-server, which this file starts on a free loopback port.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { executable, scratchFolder } from '../../../scripts/gssnn.fixture.js';
import { freePort, startRedis, until, withRedis } from '../../../scripts/redis.fixture.js';
import { contentsOf, tinyRun } from '../../run.fixture.js';

const PASSWORD = 'not-for-logs';
const scratch = scratchFolder();
const settings = { population: 4, iterations: 3, training: { epochs: 20 } };
const [children, ending] = [[], new AbortController()];
let port, queue;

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

const startServer = () => startRedis(['--requirepass', PASSWORD], port);

/** Its locks are short, so that its death is soon noticed. */
const startDoomed = () =>
  start(process.execPath, [
    '--input-type=module',
    '-e',
    `import { listen, workService } from '${pathToFileURL(join(executable, '../../population/index.js'))}';
    const options = { queue: '${queue}', workers: 1, onNotice: console.error };
    await listen(options, { ...(await workService()), lockMs: 1000 });`,
  ]);

const startWorker = () =>
  start(process.execPath, [executable, 'worker', '--workers', '1'], {
    env: { ...process.env, GSSNN_QUEUE: queue },
  });

const count = ({ log }, word) => log.split(word).length - 1;

beforeAll(async () => {
  port = await freePort();
  queue = `redis://:${PASSWORD}@127.0.0.1:${port}`;
});
afterAll(() => {
  ending.abort();
  for (const child of children) child.kill('SIGKILL');
});

withRedis('with redis-server (skipped if it is not installed)', () => {
  let redis, worker;
  const local = join(scratch, 'local');
  beforeAll(async () => {
    redis = await startServer();
  });

  afterAll(() => redis.close());

  test('a run equals the local one, though a worker is killed mid-job and Redis restarts', async () => {
    const [out, notices] = [join(scratch, 'queued'), []];
    const run = tinyRun(out, settings, {
      queue,
      signal: ending.signal,
      onNotice: (line) => notices.push(line),
    });
    run.catch(() => undefined);
    await until(() => notices.length > 0);
    const doomed = startDoomed();
    await until(() => count(doomed, 'started') === 1);
    await stop(doomed, 'SIGKILL');
    expect(count(doomed, 'done')).toBe(0);

    worker = startWorker();
    // This fills the time in which the lock runs out.
    const reference = tinyRun(local, settings);
    const [lost] = /Job \w+/.exec(doomed.log);
    await until(() => worker.log.includes(`${lost} done`));
    await redis.close();
    await until(() => notices.length > 1);
    redis = await startServer();
    await Promise.all([run, reference]);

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
