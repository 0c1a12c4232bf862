import { readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { mean } from 'd3';
import { XMLParser } from 'fast-xml-parser';
import { MultiUndirectedGraph } from 'graphology';
import { encodePng } from '../../raven/index.js';
import { folderMaker } from '../../raven/scratch.fixture.js';
import { scratchFolder } from '../../scripts/gssnn.fixture.js';
import { loadData } from '../data/load.js';
import { tinyRun } from '../run.fixture.js';
import { setupOf } from '../settings/request.js';
import { predictionsCsv } from './csv.js';
import { exportRun } from './export.js';
import { predict } from './predict.js';

const scratch = scratchFolder();
const makeFolder = folderMaker();
const small = { population: 2, iterations: 1 };

describe.each([
  ['scrambled', { data: { scramble: 3, size: 64 } }],
  [
    'choice',
    { network: 'grounded', data: { task: 'choice', size: 16, layouts: ['center_single'] } },
  ],
  ['paper', { network: 'paper', paper: { patch: 32, channels: 8 } }],
])('a %s run', (name, overrides) => {
  let run, examples, paths, predictions;
  beforeAll(async () => {
    run = await tinyRun(join(scratch, name), { ...small, ...overrides });
    ({ test: examples } = await loadData(
      setupOf({ ...run.settings, data: { ...run.settings.data, scramble: null } }),
    ));
    const {
      shape: [, height, width],
      data: pixels,
    } = examples.tables.pixels;
    paths = examples.ids.map((id, i) => {
      const path = join(scratch, `${name}-${id}.png`);
      writeFileSync(
        path,
        encodePng(pixels.subarray(i * width * height, (i + 1) * width * height), width, height),
      );
      return path;
    });
    predictions = await predict(run, paths);
  });

  test("predictions from files have the champion's recorded test loss", () => {
    const losses = predictions.map(({ probabilities: p }, i) => {
      const labels = examples.labels.subarray(i * p.length, (i + 1) * p.length);
      return -Math.log(labels.includes(1) ? p[labels.indexOf(1)] : 1 - p[0]);
    });
    expect(mean(losses)).toBeCloseTo(run.summary.champion.model.test.loss, 4);
  });

  test('the exported model gives the same outputs in plain onnxruntime', async () => {
    const { InferenceSession, Tensor } = createRequire(import.meta.url)('onnxruntime-node');
    const [path] = await exportRun(run, { formats: ['onnx'], batch: 16 });
    const session = await InferenceSession.create(path);
    const images = new Tensor(Float32Array.from(examples.tables.pixels.data), [
      16,
      examples.tables.pixels.shape[1],
      examples.tables.pixels.shape[2],
    ]);
    const { probabilities } = await session.run({ images });
    await session.release();
    const expected = predictions.flatMap((prediction) => prediction.probabilities);
    expect([...probabilities.data]).toEqual(expected.map((p) => expect.closeTo(p, 5)));
  });

  if (name !== 'scrambled') return;

  test('the exported graphs have the edges and ports of the champion', async () => {
    const files = await exportRun(run, { formats: ['graphml', 'dot', 'json'] });
    const [graphml, dot, json] = files.map((path) => readFileSync(path, 'utf8'));
    const expected = run.summary.champion.graph.edges.map(
      (e) => `${e.source} ${e.target} ${e.port}`,
    );
    const parser = new XMLParser({
      ignoreAttributes: false,
      attributeNamePrefix: '',
      isArray: (tag) => tag === 'edge',
    });
    expect(
      parser
        .parse(graphml)
        .graphml.graph.edge.map((e) => `${e.source} ${e.target} ${e.data['#text']}`),
    ).toEqual(expected);
    expect(
      [...dot.matchAll(/(\d+) -- (\d+) .*port=(\d+)/g)].map((match) => match.slice(1).join(' ')),
    ).toEqual(expected);
    const graph = MultiUndirectedGraph.from(JSON.parse(json));
    expect(graph.mapEdges((_, { port }, source, target) => `${source} ${target} ${port}`)).toEqual(
      expected,
    );
    expect(graph.getNodeAttribute(0, 'region')).toBe(0);
  });

  test('a folder stands for the images in and below it, and its other files are counted', async () => {
    const [first, second] = paths.map((path) => readFileSync(path));
    const folder = makeFolder({
      'b.PNG': second,
      'a/a.png': first,
      'notes.txt': 'x',
      '._b.png': 'x',
    });
    const notices = [];
    const found = await predict(run, [folder, paths[2]], {
      onNotice: (line) => notices.push(line),
    });
    const images = [join(folder, 'a/a.png'), join(folder, 'b.PNG'), paths[2]];
    expect(found).toEqual(images.map((image, i) => ({ ...predictions[i], image })));
    expect(notices).toEqual([expect.stringMatching(/^Skipped 1 of the 3 files .* notes.txt/)]);
    await expect(predict(run, [makeFolder()])).rejects.toThrow('holds no image');
  });

  test('truncated weights are named, with the remedy', async () => {
    const path = join(run.folder, 'champion.safetensors');
    truncateSync(path, readFileSync(path).length - 4);
    await expect(predict(run, paths)).rejects.toThrow(/champion.safetensors .*cut short.*resume/);
  });
});

test('the CSV has a probability for each class, and no cell that a spreadsheet would run', () => {
  const problem = { outputs: ['=x'], classes: ['-1', '=x'] };
  const predictions = [
    { image: 'a,"b"\r.png', labels: ['-1'], probabilities: [0.25] },
    { image: '@c.png', labels: ['=x'], probabilities: [1] },
  ];
  expect(parse(predictionsCsv(problem, predictions))).toEqual([
    ['image', 'prediction', 'p_-1', 'p_=x'],
    ['a,"b"\r.png', '-1', '0.75', '0.25'],
    ["'@c.png", "'=x", '0', '1'],
  ]);
});
