import { Command } from 'commander';
import { work } from '../../population/index.js';
import { examples, queueOption, workersOption } from '../flags/options.js';

export function workerCommand(): Command {
  return new Command('worker')
    .description('train for runs that were started with --queue, until Ctrl-C')
    .addOption(queueOption('the Redis server that the runs use').makeOptionMandatory())
    .addOption(workersOption())
    .addHelpText('after', examples('worker --queue redis://127.0.0.1:6379'))
    .action(async (flags: { queue: string; workers?: number }) => {
      const stop = new AbortController();
      const interrupt = (): void => {
        console.error('Finishing the jobs in hand. Signal again to leave them to another worker.');
        process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
        stop.abort();
      };
      process.on('SIGINT', interrupt).on('SIGTERM', interrupt);
      await work({ ...flags, signal: stop.signal, onNotice: console.error });
    });
}
