/** sharp only returns promises, so a synchronous caller sleeps while another thread awaits them. */
import { createRequire } from 'node:module';
import { MessageChannel, receiveMessageOnPort, Worker } from 'node:worker_threads';
import type { Decoded, Size } from './picture.js';
import type { Answer, Line, Question } from './sharp-worker.js';

/** A sleeper cannot hear that the thread has died, so it gives up after this long. */
const PATIENCE_SECONDS = 120;

let line: Line | undefined;

function connect(): Line {
  const { port1, port2 } = new MessageChannel();
  const answered = new Int32Array(new SharedArrayBuffer(4));
  const file = createRequire(import.meta.url).resolve('#built/raven/images/sharp-worker.js');
  // The caller's own flags, such as --input-type, could keep the thread from starting.
  const options = { workerData: { port: port2, answered }, transferList: [port2], execArgv: [] };
  new Worker(file, options).unref();
  return { port: port1, answered };
}

function ask(question: Question): Size | Decoded {
  const { port, answered } = (line ??= connect());
  Atomics.store(answered, 0, 0);
  port.postMessage(question);
  // The last answer may have been taken before its notification came, which would wake this wait.
  while (Atomics.load(answered, 0) === 0) {
    if (Atomics.wait(answered, 0, 0, 1000 * PATIENCE_SECONDS) !== 'timed-out') continue;
    port.close();
    line = undefined;
    throw new Error(`was not decoded in ${PATIENCE_SECONDS} seconds`);
  }
  const answer = receiveMessageOnPort(port)!.message as Answer;
  if ('message' in answer) throw Object.assign(new Error(), answer);
  return answer.value;
}

export const blockingSize = (bytes: Buffer): Size => ask({ bytes });

export const blockingDecode = (bytes: Buffer, wanted: Size): Decoded =>
  ask({ bytes, wanted }) as Decoded;
