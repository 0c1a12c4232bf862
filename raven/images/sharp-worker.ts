/** The thread on which `blocking.ts` has sharp's promises awaited. */
import { type MessagePort, workerData } from 'node:worker_threads';
import type { Decoded, Size } from './picture.js';
import { sharpDecode, sharpSize } from './sharp.js';

export interface Line {
  readonly port: MessagePort;
  /** Set to 1 once an answer is on the port. */
  readonly answered: Int32Array;
}

/** Without a wanted size, it asks for the image's own. */
export interface Question {
  readonly bytes: Uint8Array;
  readonly wanted?: Size;
}

export type Answer = { readonly value: Size | Decoded } | Failure;

interface Failure {
  readonly message: string;
  readonly remedy?: string;
}

const { port, answered } = workerData as Line;

async function answer({ bytes, wanted }: Question): Promise<Answer> {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  try {
    return { value: await (wanted ? sharpDecode(file, wanted) : sharpSize(file)) };
  } catch (error) {
    const { message, remedy } = error as Failure;
    return { message, remedy };
  }
}

port.on('message', async (question: Question) => {
  port.postMessage(await answer(question));
  Atomics.store(answered, 0, 1);
  Atomics.notify(answered, 0);
});
