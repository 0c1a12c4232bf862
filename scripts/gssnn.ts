#!/usr/bin/env node
import { main } from './main.js';

// A reader such as `head` may close the pipe before we are done.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
  process.exit();
});

const status = await main(process.argv.slice(2));
// An interrupted run has set its own.
process.exitCode ??= status;
