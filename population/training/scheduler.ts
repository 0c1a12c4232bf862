import { causeOf } from '../../networks/index.js';

/** How Node, V8, ONNX Runtime, TensorFlow and WebAssembly each say that memory ran out. */
const OUT_OF_MEMORY =
  /out of memory|allocation failed|failed to allocate|bad_alloc|cannot enlarge memory|\bOOM\b|ENOMEM/i;

/** How Piscina says that a thread ended under its job. */
const CRASH = /worker exited/i;

/** Runs tasks a few at a time, and gives those that run out of memory or crash another chance. */
export class Scheduler {
  #limit: number;
  #used = 0;
  readonly #waiting: { alone: boolean; start: (slots: number) => void }[] = [];

  constructor(limit: number) {
    this.#limit = limit;
  }

  /** How many tasks may run at once. It halves whenever one runs out of memory. */
  get limit(): number {
    return this.#limit;
  }

  #admit(): void {
    for (let next = this.#waiting.at(0); next; next = this.#waiting.at(0)) {
      const slots = next.alone ? this.#limit : 1;
      if (this.#used + slots > this.#limit) return;
      this.#used += slots;
      this.#waiting.shift()?.start(slots);
    }
  }

  async run<T>(task: () => Promise<T>, alone = false): Promise<T> {
    for (let crashes = 0; ;) {
      const slots = await new Promise<number>((start) => {
        this.#waiting.push({ alone, start });
        this.#admit();
      });
      const beside = this.#limit - slots;
      try {
        return await task();
      } catch (cause) {
        const reason = causeOf(cause);
        if (OUT_OF_MEMORY.test(reason) && beside > 0) {
          this.#limit = Math.min(this.#limit, Math.ceil(beside / 2));
        } else if (OUT_OF_MEMORY.test(reason)) {
          throw new Error(
            `A training ran out of memory with no other beside it (${reason}). Resume where there ` +
              'is more, or start again with a smaller training.batchSize or network.',
            { cause },
          );
        } else if (!CRASH.test(reason)) throw cause;
        else if (++crashes === 2) {
          throw new Error(
            `A worker crashed twice on one training (${reason}). The finished ones are saved; use ` +
              '--resume, or start again with another --engine.',
            { cause },
          );
        }
      } finally {
        this.#used -= slots;
        this.#admit();
      }
    }
  }
}
