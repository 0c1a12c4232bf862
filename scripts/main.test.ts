import { call, callError } from './call.fixture.js';
import { gssnn, gssnnError } from './gssnn.fixture.js';

test("the list of commands agrees with each command's own help", async () => {
  const { stdout, status } = gssnn('--help');
  expect(status).toBe(0);
  const listed = [...stdout.matchAll(/^ {2}(?!help|gssnn)(\w+)((?: [<[]\S+)*) /gm)];
  expect(listed.length).toBeGreaterThan(15);
  for (const [, name, args] of listed) {
    const [usage] = (await call('help', name)).stdout.split('\n');
    expect(usage.replace(' [command]', '')).toBe(`Usage: gssnn ${name} [options]${args}`);
  }
});

test('mistakes end the process with status 1 and one message', async () => {
  expect(gssnnError('evolv')).toContain('Did you mean evolve?');
  expect(gssnnError('run', '(push')).toMatch(/^gssnn: .*never closed.*\n$/);
  expect(await callError('raven', 'solve')).toContain('missing required argument');
});
