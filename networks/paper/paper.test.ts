import { mean, range, sum } from 'd3';
import seedrandom from 'seedrandom';
import { matrix } from '../model/arrays.js';
import { withSession } from '../engines/engine.js';
import { selectEngine } from '../engines/select.js';
import { countWeights, initialWeights } from '../model/model.js';
import { graph, tinyPaper } from '../models.fixture.js';
import { publishedNetwork } from '../settings.js';
import { applyGraph, dropoutMasks, graphStructure, graphWeights } from './graph-module.js';
import { paperModel } from './index.js';

const problem = { height: 128, width: 128, outputs: 1, kind: 'binary' };

test('the full-size baseline has the published number of weights', () => {
  expect(countWeights(paperModel(publishedNetwork, problem))).toBe(3_903_489);
});

/** The graph module for one example, in plain loops, straight from its description. */
function plainGraphModule(weights, vector) {
  const width = vector.length;
  const count = graph.nodes.length + graph.edges.length;
  const rest = [...vector];
  const slices = range(count).map((i) =>
    rest.splice(0, Math.floor(width / count) + (i === 0 ? width % count : 0)),
  );
  const features = (id, y) => {
    const w = range(width / 4).map((k) => 10000 ** (-k / (width / 4 - 1)));
    const embedding = [id, y].flatMap((t) =>
      [Math.sin, Math.cos].flatMap((f) => w.map((k) => f(t * k))),
    );
    return embedding.map((value, k) => value + slices[id][k % slices[id].length]);
  };
  const dense = (name, x) =>
    [...weights[`${name}.bias`].data].map(
      (bias, j, all) =>
        bias + sum(x, (value, i) => value * weights[`${name}.weight`].data[i * all.length + j]),
    );
  let h = new Map(graph.nodes.map((id) => [id, features(id, 0)]));
  for (const layer of range(tinyPaper.graphLayers)) {
    const totals = structuredClone(h);
    for (const { id, source, target, port } of graph.edges) {
      features(id, port + 1).forEach((e, k) => {
        totals.get(target)[k] += Math.max(0, h.get(source)[k] + e);
        totals.get(source)[k] += Math.max(0, h.get(target)[k] + e);
      });
    }
    h = new Map([...totals].map(([id, total]) => [id, dense(`gine${layer}`, total)]));
  }
  return dense(
    'readout',
    range(width).map((k) => mean(h.values(), (node) => node[k])),
  );
}

test('the padded graph module equals one written in plain loops', async () => {
  const width = tinyPaper.graphWidth;
  const weights = initialWeights({ weights: graphWeights(tinyPaper, 3) }, 'weights');
  const encoded = matrix(2, width, seedrandom('encoded'));
  const apply = (state, inputs) => ({
    outputs: { logits: applyGraph(tinyPaper, state, inputs, inputs.encoded) },
  });
  const { engine } = await selectEngine('onnx');
  const { logits } = await withSession(engine, { key: 'graph', apply }, weights, (session) =>
    session.run({ ...graphStructure(graph, width), encoded }),
  );
  const expected = [0, width].flatMap((start) =>
    plainGraphModule(weights, encoded.data.subarray(start, start + width)),
  );
  expect([...logits.data]).toEqual(expected.map((value) => expect.closeTo(value, 4)));
});

test('dropout drops its share and keeps the mean', () => {
  const masks = dropoutMasks(publishedNetwork, graphStructure(graph, 512), 8, seedrandom('masks'));
  expect(Object.keys(masks)).toHaveLength(3);
  expect(mean(masks.dropout0.data, (value) => Number(value === 0))).toBeCloseTo(0.3, 1);
  expect(mean(masks.dropout0.data)).toBeCloseTo(1, 1);
});

test('a graph or an image that does not fit is refused', () => {
  expect(() => graphStructure(graph, 4)).toThrow('7 nodes and edges');
  expect(() => paperModel(publishedNetwork, { ...problem, width: 100 })).toThrow('paper.patch');
});
