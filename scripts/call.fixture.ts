// Commands in the test's own process, which saves starting the program each time. What needs a process
// of its own, such as a signal, has `gssnn.fixture.ts`.
import { format } from 'node:util';
import { jest } from '@jest/globals';
import { main } from './main.js';

/** Runs a command line as the executable does. One at a time, since output is the process's. */
export async function call(...args) {
  const printed = { stdout: '', stderr: '' };
  const spies = [
    ['stdout', 'log'],
    ['stderr', 'error'],
  ].flatMap(([stream, method]) => {
    const write = (text) => Boolean((printed[stream] += text));
    return [
      jest.spyOn(process[stream], 'write').mockImplementation(write),
      jest.spyOn(console, method).mockImplementation((...parts) => write(`${format(...parts)}\n`)),
    ];
  });
  try {
    const status = await main(args);
    return { status, ...printed };
  } finally {
    for (const spy of spies) spy.mockRestore();
  }
}

/** The `--json` result of a command that must succeed. */
export async function callJson(...args) {
  const { status, stdout, stderr } = await call(...args, '--json');
  if (status !== 0) throw new Error(stderr);
  return JSON.parse(stdout);
}

/** The message of a command that must fail cleanly. */
export async function callError(...args) {
  const { status, stdout, stderr } = await call(...args);
  expect({ status, stdout }).toEqual({ status: 1, stdout: '' });
  expect(stderr).not.toMatch(/^\s+at /m);
  return stderr;
}
