import { proven } from './failure.js';
import { providerOf } from './onnx/providers.js';
import { loadFailure, loadRuntime } from './onnx/runtime.js';
import { describeEngine, selectEngine } from './select.js';

const [SMALL, LARGE] = [1e4, 1e7];

/** An engine's entry is whether it has a GPU, or the error that opening it throws. */
async function choose(wanted, weights, { driver = false, ...engines }) {
  const opened = new Set();
  const host = {
    hasTensorflow: () => 'tensorflow' in engines,
    hasNvidiaGpu: () => driver,
    async open(name) {
      opened.add(name);
      if (engines[name] instanceof Error) throw engines[name];
      return { name, hasGpu: engines[name] ?? false };
    },
  };
  const { report } = await selectEngine(wanted, () => weights, host);
  return [describeEngine(report), ...opened];
}

describe('auto', () => {
  test.each([
    ['it is not installed', LARGE, { driver: true }],
    ['there is no GPU', LARGE, { tensorflow: false }],
    ['the network is small', SMALL, { driver: true, tensorflow: true }],
  ])('neither loads nor names tensorflow where %s', async (_, weights, machine) => {
    expect(await choose('auto', weights, machine)).toEqual(['Engine: onnx', 'onnx']);
  });

  test('sends a large network to a GPU, or says what the GPU lacks', async () => {
    const [usable] = await choose('auto', LARGE, { driver: true, tensorflow: true });
    expect(usable).toBe('Engine: tensorflow on a GPU');
    const [unusable] = await choose('auto', LARGE, { driver: true, tensorflow: false });
    expect(unusable).toMatch(/^Engine: onnx\n {2}not tensorflow: .*CUDA 11 and cuDNN 8$/);
  });

  test('falls back with a warning and the whole cause of each failure', async () => {
    const onnx = new Error('no binding\nRequire stack:\n- index.js');
    const tensorflow = new Error('Invalid TF_Status: 13\nMessage: the driver is too old');
    expect((await choose('auto', SMALL, { onnx, tensorflow }))[0].split('\n  ')).toEqual([
      'Engine: wasm',
      'It is up to twenty times slower than onnx.',
      'not onnx: it failed to start (no binding)',
      'not tensorflow: it failed to start (Invalid TF_Status: 13 Message: the driver is too old)',
    ]);
    expect((await choose('auto', SMALL, { onnx, tensorflow: false }))[0]).toMatch(
      /^Engine: tensorflow\n.*on the CPU/,
    );
  });
});

test('an engine asked for by name is never replaced by another', async () => {
  await expect(choose('onnx', SMALL, { onnx: new Error('broken') })).rejects.toThrow(
    'The onnx engine cannot run: it failed to start (broken)\nOr use --engine auto.',
  );
});

test('an engine that computes wrongly is refused', async () => {
  const session = { run: async () => ({ y: { data: [8] } }), close: async () => {} };
  await expect(proven({ start: async () => session })).rejects.toThrow('wrong results');
});

describe("onnx's providers", () => {
  test.each([
    ['onnx-directml', 'dml', 'Windows'],
    ['onnx-coreml', 'coreml', 'macOS'],
  ])('%s is asked of a runtime that has it, and refused otherwise', (name, provider, system) => {
    const runtime = (...names) => ({
      listSupportedBackends: () => names.map((name) => ({ name })),
    });
    expect(providerOf(name, runtime('cpu', provider)).options.executionProviders).toEqual([
      provider,
    ]);
    expect(() => providerOf(name, runtime('cpu'))).toThrow(`it needs ${system}`);
  });

  test('one that the installed runtime lacks is an error, and not a run on the CPU', async () => {
    const hasCoreml = loadRuntime()
      .listSupportedBackends()
      .some(({ name }) => name === 'coreml');
    await expect(selectEngine(hasCoreml ? 'onnx-directml' : 'onnx-coreml')).rejects.toThrow(
      /cannot run: this system's build of onnxruntime-node lacks that provider/,
    );
  });
});

const missing = Object.assign(new Error('Cannot find module'), { code: 'MODULE_NOT_FOUND' });

test.each([
  ['darwin x64', missing, /Intel Macs after 1\.23; to add it: npm install .*@1\.23\.2$/],
  ['darwin x64', undefined, /not installed; to add it: npm install .*@1\.23\.2$/],
  ['win32 x64', undefined, /to add it: npm install --ignore-scripts onnxruntime-node@[\d.]+$/],
  ['win32 arm64', new Error('no DLL'), /\(no DLL\); it needs .*Visual C\+\+/],
  ['linux x64', new Error('no ld-linux'), /\(no ld-linux\); it needs glibc/],
  ['linux arm64', missing, /delete node_modules and install again$/],
  ['freebsd x64', undefined, /has no build for freebsd x64$/],
])('a runtime that does not load on %s has its own remedy', (system, error, message) => {
  const [platform, arch] = system.split(' ');
  expect(loadFailure({ platform, arch }, error).message).toMatch(message);
});
