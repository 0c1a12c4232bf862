import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { request, type RequestOptions } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { callError, callJson } from '../call.fixture.js';
import { executable, scratchFolder } from '../gssnn.fixture.js';
import { browserTest, expectToFit } from './browser.fixture.js';
import { editSettings, tinyRun } from './tiny-run.fixture.js';

const scratch = scratchFolder();
const served = (...parts: string[]): string => join(scratch, 'served', ...parts);
const outside = join(scratch, 'served-not');

let server: ChildProcess;
let url: URL;

beforeAll(async () => {
  await tinyRun(served('group', 'a run'));
  await tinyRun(outside);
  server = spawn(process.execPath, [executable, 'serve', served(), '--port', '0', '--json']);
  url = new URL(JSON.parse(String(await once(server.stdout!, 'data'))).url);
});
afterAll(() => server.kill());

/** Unlike `fetch`, it sends the path and the headers as they are. */
async function get(path: string, options: RequestOptions = {}) {
  const [response] = await once(request(url, { path, agent: false, ...options }).end(), 'response');
  return { status: response.statusCode, body: await text(response) };
}

const api = async (path: string) => JSON.parse((await get(`/api/runs${path}`)).body);
const listing = async (name: string) => (await api('')).runs.find((run) => run.name === name);

function setStatus(name: string, done: number): void {
  const status = { stage: 'iteration 1', done, total: 20, workers: 3, memory: 200 * 2 ** 20 };
  writeFileSync(served(name, 'status.json'), JSON.stringify(status));
}

test('the API gives runs and members, on loopback', async () => {
  expect(url.hostname).toBe('127.0.0.1');
  const { state, champion } = await listing('group/a run');
  expect(state).toBe('finished');
  expect((await api('/group%2Fa%20run')).summary.champion).toMatchObject(champion);
  expect((await api(`/group/a%20run/members/${champion.id}`)).champion).toBe(true);
  expect((await get('/api/runs/group/a%20run/members/999')).status).toBe(404);
});

test('a run is running while it has a status, and a damaged one hides no other', async () => {
  await tinyRun(served('new'), 0);
  expect((await listing('new')).state).toBe('stopped');
  setStatus('new', 4);
  expect(await listing('new')).toMatchObject({ state: 'running', status: { workers: 3 } });
  expect((await get('/runs/new')).body).toContain('has not finished');
  writeFileSync(served('new', 'run.json'), '{');
  expect((await listing('new')).error).toContain('run.json is not valid JSON');
  expect((await get('/runs/new')).status).toBe(422);
  expect((await listing('group/a run')).state).toBe('finished');
});

test('no path or link leads out of the folder', async () => {
  symlinkSync(outside, served('link'));
  for (const path of ['link', '../served-not', '..%2Fserved-not', encodeURIComponent(outside)]) {
    expect((await get(`/runs/${path}`)).status).toBe(404);
    expect((await get(`/api/runs/${path}`)).status).toBe(404);
  }
  expect((await get('/runs/group/a%20run/run.json')).status).toBe(404);
  expect((await get('/runs/%E0%')).status).toBe(400);
  for (const part of ['summary.json', 'iterations']) {
    await tinyRun(served(part));
    rmSync(served(part, part), { recursive: true });
    symlinkSync(join(outside, part), served(part, part));
    expect((await api(`/${part}`)).error).toContain('leads out of the served folder');
  }
});

test('images are shown only from inside the folder', async () => {
  const drawsImages = async (name: string, folder: string): Promise<boolean> => {
    editSettings(await tinyRun(served(name), 1), ({ data }) => (data.folder = folder));
    return (await get(`/runs/${name}`)).body.includes('<image');
  };
  await callJson(
    'raven',
    'generate',
    '--preset',
    'paper',
    '--count',
    '48',
    '--out',
    served('data'),
  );
  expect(await drawsImages('near', served('data'))).toBe(true);
  cpSync(served('data'), join(outside, 'data'), { recursive: true });
  expect(await drawsImages('far', join(outside, 'data'))).toBe(false);
});

test('foreign host names and other methods are refused', async () => {
  const asHost = async (host: string): Promise<number> =>
    (await get('/api/runs', { headers: { host } })).status;
  expect(await asHost(`localhost:${url.port}`)).toBe(200);
  expect(await asHost('example.test')).toBe(403);
  expect(await asHost('127.0.0.1.example.test')).toBe(403);
  expect((await get('/api/runs', { method: 'POST' })).status).toBe(405);
});

test('mistakes are named', async () => {
  expect(await callError('serve', served('absent'))).toContain('is not a folder');
  expect(await callError('serve', served(), '--port', url.port)).toContain('the port is in use');
});

browserTest("a page follows its run and keeps the reader's choices", async (page) => {
  await tinyRun(served('live'), 1);
  setStatus('live', 5);
  await page.goto(url.href);
  await expectToFit(page);
  await page.getByRole('link', { name: 'live' }).click();
  await page.selectOption('#sort', 'id');
  await page.click('#trace summary');
  expect(await page.textContent('#status')).toMatch(/5 of 20\s*workers\s*3\s*memory\s*200 MiB/);
  await expectToFit(page);

  await tinyRun(served('live'));
  rmSync(served('live', 'status.json'));
  await page.getByText('The champion scores').waitFor();
  expect(await page.textContent('h1')).toContain('finished');
  expect(await page.inputValue('#sort')).toBe('id');
  expect(await page.isVisible('#trace table')).toBe(true);

  server.kill();
  await page.locator('#offline').waitFor();
});
