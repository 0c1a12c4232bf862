// The process in which a queue's worker does one whole run. It sends each iteration as it is saved, so
// that another worker can go on from there.
import { rmSync } from 'node:fs';
import { addFiles, filesBeyond, readFiles, type Files } from '../store/files.js';
import { readRun } from '../store/run.js';
import { takeOrder } from '../training/fork.js';
import { connect } from '../training/queue/connection.js';
import { canTravel, SEND_AGAIN, stepName } from '../training/queue/messages.js';
import { receive, send } from '../training/queue/parcels.js';
import type { Order } from '../training/queue/run-fork.js';
import { collect } from '../training/queue/runs.js';
import { evolveOn, type Loaded } from './evolve.js';

async function carryOut({ request, id, queue, out }: Order): Promise<void> {
  const connection = await connect(queue, undefined, { isPatient: true });
  const steps: Files[] = [];
  await collect(connection, id, steps);
  if (steps.length === 0) throw new Error(SEND_AGAIN);
  let sent: Files = Object.assign({}, ...steps);
  await addFiles(out, sent);
  const { settings } = readRun(out);
  if (!canTravel(settings)) throw new Error('A worker reads no module or folder that a run names.');

  const hasFolder = settings.data.folder !== null;
  const images = hasFolder ? await receive<Loaded>(connection, request.data!) : undefined;
  if (hasFolder && !images) throw new Error(SEND_AGAIN);
  const iterations = evolveOn(images, { out, resume: true, workers: 1 });
  for (let step = steps.length; !(await iterations.next()).done; step++) {
    const files = await readFiles(out);
    await send(connection, stepName(id, step), filesBeyond(files, sent));
    sent = files;
  }
}

// Ctrl-C reaches every process of a terminal. The worker decides what becomes of this one.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => undefined);

let folder: string | undefined;

function leave(): void {
  try {
    if (folder) rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  } finally {
    // An orderly exit would wait for the training threads, or abort inside ONNX Runtime.
    process.kill(process.pid, 'SIGKILL');
  }
}

process.on('disconnect', leave);
takeOrder((order: Order) => {
  folder = order.out;
  return carryOut(order);
});
