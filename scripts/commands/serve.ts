import { Command } from 'commander';
import { serveRuns } from '../../results/index.js';
import { examples, integer, jsonOption } from '../flags/options.js';
import { printResult } from '../terminal/output.js';

interface Flags {
  readonly host: string;
  readonly port: number;
  readonly json?: boolean;
}

async function action(folder: string, { host, port, json }: Flags): Promise<void> {
  const { url } = await serveRuns(folder, { host, port });
  if (!/^(127\.[\d.]+|::1|localhost)$/i.test(host)) {
    console.error('There is no password: anyone who can reach this address can read these runs.');
  }
  printResult(json, { url }, () => `Serving ${folder} at ${url} (Ctrl-C stops it)`);
}

export function serveCommand(): Command {
  return new Command('serve')
    .description('show runs in a browser, live while they proceed')
    .argument('[folder]', 'a folder that holds runs, or one run', 'runs')
    .option('--port <n>', 'the port; 0 takes any free one', integer(0, 65535), 8417)
    .option('--host <address>', 'the address to listen on', '127.0.0.1')
    .addOption(jsonOption())
    .addHelpText('after', examples('serve', 'serve runs/quick-1 --port 8080'))
    .action(action);
}
