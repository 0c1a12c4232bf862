#!/usr/bin/env node
import { Command } from 'commander';

const program = new Command('gssnn');

try {
  await program.parseAsync();
} catch (error) {
  console.error(process.env.GSSNN_DEBUG ? error : `gssnn: ${(error as Error).message}`);
  process.exitCode = 1;
}
