// A worker with one slot that tells the benchmark of each job. Given recordings, it computes nothing:
// it waits as long as the job took, and gives the recorded reply.
import { once } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import type { EngineName } from '../../../networks/index.js';
import { listen, workService, type Service } from '../../../population/index.js';
import { now, type Done, type Recordings } from './crew.js';

const [{ queue, engine, recordings }] = (await once(process, 'message')) as [
  { queue: string; engine: EngineName; recordings?: Recordings },
];

const replaying = (known: Recordings): Service => ({
  engines: [engine],
  open: () => ({
    async perform(request) {
      const { reply, ms } = known.get(JSON.stringify(request))!;
      return setTimeout(ms, reply);
    },
    close: async () => undefined,
  }),
});

const service = recordings ? replaying(recordings) : await workService();
const tell = (message: Done | string): unknown => process.send!(message);
process.on('disconnect', () => process.kill(process.pid, 'SIGKILL'));

await listen(
  { queue, workers: 1, onNotice: tell },
  {
    engines: [engine],
    open(...args) {
      const performer = service.open(...args);
      return {
        async perform(request, id) {
          const start = now();
          const reply = await performer.perform(request, id);
          tell({ request, reply, start, end: now() });
          return reply;
        },
        close: () => performer.close(),
      };
    },
  },
);
