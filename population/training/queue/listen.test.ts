// Clients and workers on real servers of this file's own, with jobs that compute nothing.
import { randomFillSync } from 'node:crypto';
import { setTimeout } from 'node:timers/promises';
import { range } from 'd3';
import { Redis } from 'ioredis';
import { startRedis, throttle, until, withRedis } from '../../../scripts/redis.fixture.js';
import { thisBuild } from './build.js';
import { Client } from './client.js';
import { listen } from './listen.js';
import { receive, send } from './parcels.js';
import { announce } from './presence.js';

const DAY = 24 * 3600;
const errand = { supply: async () => undefined };
const request = (job) => ({ kind: 'train', job });
const echo = async ({ job }) => ({ job });

/** A test with a server of its own. What it opens through its argument is closed after it. */
const scene =
  (play) =>
  async (...row) => {
    const server = await startRedis();
    const admin = new Redis(server.port, '127.0.0.1');
    const url = (user = '', port = server.port) => `redis://${user}127.0.0.1:${port}`;
    const closers = [server.close, () => admin.disconnect()];
    const opened = (thing) => (closers.push(() => thing.close()), thing);

    async function client(queue = url(), engine = 'onnx') {
      const notices = [];
      const one = await Client.open(queue, engine, (line) => notices.push(line));
      return Object.assign(opened(one), { notices });
    }

    function worker(perform, { queue = url(), engines = ['onnx'], workers = 1, lockMs } = {}) {
      const [notices, stop] = [[], new AbortController()];
      const ended = listen(
        { queue, workers, signal: stop.signal, onNotice: (line) => notices.push(line) },
        {
          ...{ engines, lockMs },
          open: (link) => ({ perform: (one) => perform(one, link), close: async () => undefined }),
        },
      ).catch((error) => error);
      return opened({ notices, ended, close: () => (stop.abort(), ended) });
    }

    async function user(rules) {
      await admin.acl('SETUSER', 'ann', 'reset', 'on', '>secret', ...rules.split(' '));
      return url('ann:secret@');
    }

    try {
      await play({ port: server.port, admin, url, opened, client, worker, user }, ...row);
    } finally {
      for (const close of closers.reverse()) await close();
    }
  };

withRedis('with redis-server (skipped if it is not installed)', () => {
  test.concurrent.each(['to', 'from'])(
    'images on a slow line %s a worker take longer than its lock lasts, and it keeps its job',
    scene(async ({ port, url, opened, client, worker }, way) => {
      const pixels = randomFillSync(new Uint8Array(5e6));
      const line = opened(await throttle(port, 1.25e6));
      const run = await client();
      const floats = Float32Array.of(1, 0.5, -2).subarray(1);
      await send(run.connection, 'floats', { floats });
      expect(await receive(run.connection, 'floats')).toEqual({ floats });
      await send(run.connection, 'images', { pixels });
      const { notices } = worker(
        async (_, link) =>
          way === 'to'
            ? { sum: (await receive(link, 'images')).pixels.reduce((a, b) => a + b) }
            : { pixels },
        { queue: url('', line.port), lockMs: 2400 },
      );
      const reply = await run.ask(request(0), errand);
      if (way === 'to') expect(reply.sum).toBe(pixels.reduce((a, b) => a + b));
      else expect(Buffer.compare(reply.pixels, pixels)).toBe(0);
      expect(notices.filter((line) => !/^Waiting/.test(line)).join()).toMatch(
        /^Job \w+ started,Job \w+ done$/,
      );
    }),
  );

  test.concurrent(
    'every key expires within a day, whatever state its job was left in',
    scene(async ({ admin, client, worker }) => {
      const run = await client();
      let release;
      const held = new Promise((resolve) => (release = resolve));
      const jobs = {
        short: echo,
        large: async () => ({ weights: new Uint8Array(9) }),
        failed: () => Promise.reject(new Error('no good')),
        active: () => held,
      };
      const { notices } = worker((one) => jobs[one.job](one));
      for (const job of ['short', 'large']) await run.ask(request(job), errand);
      await expect(run.ask(request('failed'), errand)).rejects.toThrow('A worker failed: no good');
      expect(notices.at(-1)).toMatch(/failed: no good/);
      for (const job of ['active', 'waiting']) run.ask(request(job), errand).catch(() => undefined);
      const names = async () => (await admin.keys('*')).map((key) => key.split(':').at(-1));
      await until(async () => (await names()).includes('lock') && (await names()).includes('wait'));

      const keys = await admin.keys('*');
      const lives = await Promise.all(keys.map((key) => admin.ttl(key)));
      const kinds = await names();
      await run.close();
      release({});
      expect(kinds).toEqual(expect.arrayContaining(['events', 'completed', 'active', 'workers']));
      expect(
        keys.filter((key, i) => lives[i] === -1 || lives[i] > DAY || !key.startsWith('gssnn:')),
      ).toEqual([]);
    }),
  );

  test.concurrent(
    'a job is done though all its keys expire while it waits',
    scene(async ({ admin, client, worker }) => {
      const reply = (await client()).ask(request(1), errand);
      await until(async () => (await admin.keys('*:wait')).length > 0);
      await admin.flushall();
      worker(echo);
      expect(await reply).toEqual({ job: 1 });
    }),
  );

  test.concurrent(
    'a tensorflow worker takes one job, however many cores it has, and leaves the rest to others',
    scene(async ({ admin, client, worker }) => {
      let release;
      const held = new Promise((resolve) => (release = resolve));
      const options = { engines: ['tensorflow'], workers: 8 };
      const slow = worker(() => held, options);
      const run = await client(undefined, 'tensorflow');
      const replies = range(4).map((i) => run.ask(request(i), errand));
      await until(async () => (await admin.keys('*:lock')).length > 0);
      await setTimeout(200);
      const taken = (await admin.keys('*:lock')).length;
      const other = worker(echo, options);
      if (taken === 1)
        await until(() => other.notices.filter((line) => /done/.test(line)).length === 3);
      release({});
      await Promise.all(replies);
      expect(taken).toBe(1);
      expect(slow.notices[0]).toMatch(/tensorflow jobs, 1 at a time/);
    }),
  );

  test.concurrent(
    'a run says so if the only workers have other code',
    scene(async ({ client }) => {
      const build = { ...thisBuild(), code: 'other' };
      await announce((await client()).connection, 'id', { build, slots: { onnx: 4 } });
      const run = await client();
      expect(run.notices).toEqual([expect.stringMatching(/^No worker matches.* the code other,/)]);
    }),
  );

  test.concurrent.each(['~* +@all -info', '~gssnn:* +@all -@dangerous'])(
    'a user with %s can run and work',
    scene(async ({ client, worker, user }, rules) => {
      const queue = await user(rules);
      const [run, { notices }] = [await client(queue), worker(echo, { queue })];
      expect(await run.ask(request(1), errand)).toEqual({ job: 1 });
      expect([...run.notices, ...notices].join()).not.toMatch(/error/i);
    }),
  );

  test.concurrent.each([
    ['~other:* +@all', '~gssnn:*', 'both'],
    ['~* +@all -expire', '+expire', 'both'],
    ['~* +@all -eval', '+eval', 'both'],
    ['~* +@all -client', '+client|setname', 'run'],
    ['~* +@all -lpush', '+lpush', 'run'],
    ['~* +@all -xread', '+xread', 'run'],
    ['~* +@all -bzpopmin', '+bzpopmin', 'worker'],
  ])(
    'a user with %s is told to allow %s',
    scene(async ({ client, worker, user }, rules, rule, who) => {
      const queue = await user(rules);
      const ask = async () => (await client(queue)).ask(request(1), errand);
      const failures = [
        ...(who === 'worker' ? [] : [await ask().catch((error) => error)]),
        ...(who === 'run' ? [] : [await worker(echo, { queue }).ended]),
      ];
      for (const { message } of failures) {
        expect(message).toContain(`Allow it with: ACL SETUSER ann ${rule}`);
        expect(message).not.toContain('secret');
      }
    }),
  );

  test.concurrent(
    'a worker reports what Redis answers with, and a run says that Redis is full',
    scene(async ({ admin, client, worker }) => {
      const run = await client();
      await admin.config('SET', 'maxmemory', '1');
      const { notices } = worker(echo);
      await expect(run.ask(request(1), errand)).rejects.toThrow(/is full\. Raise its maxmemory/);
      await until(() => notices.length > 0);
      expect(notices[0]).toMatch(/^Error on the queue at .* is full/);
    }),
  );
});
