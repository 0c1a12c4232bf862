// Work that needs a process to itself. The process gets one order, and answers once.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { createRequire } from 'node:module';

/** It is empty if the order was carried out. */
interface Ending {
  readonly error?: string;
  /** The signal or the exit code of a process that never answered. */
  readonly death?: string | number;
}

/** Runs a script of the package that calls `takeOrder`. The signal lets go of it, and it then stops. */
export async function giveOrder(
  script: string,
  order: object,
  signal?: AbortSignal,
): Promise<Ending> {
  const child = fork(createRequire(import.meta.url).resolve(`#built/${script}`), { execArgv: [] });
  const release = (): void => void (child.connected && child.disconnect());
  let answer: Ending | undefined;
  child.on('message', (message: Ending) => {
    answer = message;
    child.kill('SIGKILL');
  });
  signal?.addEventListener('abort', release);
  child.send(order);
  const [code, killer] = await once(child, 'exit');
  signal?.removeEventListener('abort', release);
  return answer ?? { death: killer ?? code };
}

export function takeOrder<Order>(carryOut: (order: Order) => Promise<void>): void {
  process.once('message', async (order) => {
    const ending: Ending = await carryOut(order as Order).then(
      () => ({}),
      ({ message }: Error) => ({ error: message }),
    );
    if (process.connected) process.send!(ending);
  });
}
