import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { contentsOf, tiny } from '../../population/run.fixture.js';
import { call, callError, callJson } from '../call.fixture.js';
import { executable, scratchFolder } from '../gssnn.fixture.js';

const scratch = scratchFolder();
const [config, whole] = [join(scratch, 'config.json'), join(scratch, 'whole')];
let result;
beforeAll(async () => {
  writeFileSync(config, `\ufeff${JSON.stringify(tiny)}`, 'utf16le');
  result = await callJson('evolve', '--config', config, '--workers', '1', '--out', whole);
});

/** Starts a run, and signals it in the midst of its second iteration. */
async function interrupt(out, signal) {
  const child = spawn(process.execPath, [executable, 'evolve', '--config', config, '--out', out]);
  let stderr = '';
  child.stderr.on('data', (text) => (stderr += text));
  const closed = once(child, 'close');
  while (child.exitCode === null && !existsSync(join(out, 'iterations', '001', 'members.json'))) {
    await setTimeout(5);
  }
  child.kill(signal);
  const [code] = await closed;
  expect(existsSync(join(out, 'summary.json'))).toBe(false);
  return { code, stderr };
}

test('--json has the members and the champion, whose program runs with no library', async () => {
  const number = expect.any(Number);
  expect(result.engine).toMatch(/^(onnx|tensorflow|wasm)$/);
  expect(result.iterations.map(({ members }) => members.length)).toEqual([6, 6, 6]);
  expect(result.iterations[2].members[5]).toMatchObject({
    fitness: number,
    train: number,
    validation: number,
    discarded: true,
  });
  expect(result.champion).toMatchObject({ train: number, validation: number, test: number });
  expect(await callJson('run', result.champion.program)).toMatchObject(result.champion.graph);
  expect(readdirSync(join(whole, 'figures'))).toEqual(
    expect.arrayContaining(['rank-003.svg', 'iterations.svg']),
  );
});

test('a run killed with SIGKILL and resumed ends as an uninterrupted one does', async () => {
  const out = join(scratch, 'killed');
  await interrupt(out, 'SIGKILL');
  const { stdout, status } = await call('evolve', '--resume', '--out', out);
  expect(status).toBe(0);
  expect(stdout).toMatch(
    /Champion: .*\nchampion .*\nbaseline .*Figures: .*\nReport: \S*report.html\n$/s,
  );
  expect(contentsOf(out)).toEqual(contentsOf(whole));
});

test('Ctrl-C says how to resume', async () => {
  const out = join(scratch, 'stopped');
  const { code, stderr } = await interrupt(out, 'SIGINT');
  expect(code).toBe(130);
  expect(stderr).toContain(`gssnn evolve --resume --out ${out}`);
});

test('a write that the disk cuts short is reported, and leaves no part of its file', () => {
  const out = join(scratch, 'full');
  // A limit on file sizes stands in for a full disk, which raises no signal.
  const node = [process.execPath, '--import', 'data:text/javascript,process.on("SIGXFSZ",()=>{})'];
  const command = [
    ...node,
    executable,
    'evolve',
    '--config',
    config,
    '--workers',
    '1',
    '--out',
    out,
  ];
  const { status, stderr } = spawnSync('sh', ['-c', 'ulimit -f 8 && exec "$@"', 'sh', ...command], {
    encoding: 'utf8',
  });
  expect(status).toBe(1);
  expect(stderr).toMatch(/Cannot write .*members.json: .* --resume/);
  expect(readdirSync(join(out, 'iterations', '001'))).toEqual(['library.json']);
  expect(readdirSync(join(out, 'pending'))).toHaveLength(6);
});

test('train repeats the model that a run trained for a program', async () => {
  const { program, train, validation } = result.champion;
  expect(await callJson('train', program, '--config', config)).toMatchObject({
    train,
    validation,
    seconds: expect.any(Number),
  });
});

test('mistakes get one message with the remedy', async () => {
  expect(await callError('evolve', '--out', whole)).toContain('Add --resume');
  expect(await callError('evolve', '--resume')).toContain('needs --out');
  expect(await callError('train', '(push (add identity))')).toContain('not valid');
  expect(await callError('predict', whole, 'absent.png')).toContain('absent.png');
});
