import { max, range } from 'd3';
import seedrandom from 'seedrandom';
import { randomTables } from '../../encoders/drawings.fixture.js';
import { encoders } from '../../encoders/index.js';
import { withSession } from '../../engines/engine.js';
import { selectEngine } from '../../engines/select.js';
import { mapValues, matrix, zeros } from '../../model/arrays.js';
import { applyStem } from '../../training/features.js';
import { openGauge } from './levels.js';
import { measuresOf } from './measures.js';
import { applyRules, growRules, ruleWeights } from './soft-tree.js';
import { Grower } from './tree.js';

const { engine } = await selectEngine('onnx');

async function compute(key, apply, state, x) {
  const computation = {
    key,
    apply: (weights, inputs) => ({ outputs: { y: apply(weights, inputs.x) } }),
  };
  return (await withSession(engine, computation, state, (session) => session.run({ x }))).y;
}

/** Vectors in place of the pictures, for the encoder that reads those. */
function examplesFor(name, problem, rows) {
  if (name !== 'embeddings') return randomTables(problem, rows, name);
  const random = seedrandom(name);
  return { tables: { embeddings: { shape: [rows, 6, 20], data: matrix(rows, 120, random).data } } };
}

test.each(['objects', 'pixels', 'embeddings'])(
  'the cheap score and the network take the same measures of %s',
  async (name) => {
    const problem = { height: 40, width: 60, tiles: { rows: 2, columns: 3 }, objects: 2 };
    const relations = [[[0, 5], [4, 1], [2, 3]], [[0, 1, 2], [5, 3, 4]], [[0, 1, 3, 4]]]; // prettier-ignore
    const [rows, examples] = [5, examplesFor(name, problem, 5)];
    const surveyed = {
      ...problem,
      dimensions: 20,
      ...encoders[name].survey?.(examples, rows, problem),
    };
    const encoder = encoders[name].describe(surveyed, 6);
    const described = await applyStem(engine, encoder.stem, examples, range(rows));
    const exact = await compute(
      `measures/${name}`,
      (_, x) => measuresOf(x, encoder, relations),
      {},
      described,
    );

    const regions = range(6).map(
      (region) =>
        matrix(
          encoder.values,
          rows,
          (value, row) => described.data[(row * 6 + region) * described.shape[2] + value],
        ).data,
    );
    const gauge = await openGauge(encoder, regions, rows);
    const columns = [
      ...gauge.overall,
      ...relations.flatMap((one) => gauge.measure(one).map((column) => [...column])),
    ];
    expect(exact.shape).toEqual([rows, columns.length]);
    const gaps = [...exact.data].map((level, i) =>
      Math.abs(level - columns[i % columns.length][Math.floor(i / columns.length)]),
    );
    // A mean of whole levels is rounded twice.
    expect(max(gaps)).toBeLessThan(1.1);
    expect(max(exact.data)).toBeGreaterThan(30);
  },
);

const random = seedrandom('levels');
const examples = range(300).map(() =>
  range(40).map(() => Math.floor(2 * random()) * 20 + Math.floor(8 * random())),
);
const columns = range(40).map((column) => Uint8Array.from(examples, (row) => row[column]));
const holds = (row) => row[3] < 15 && row[17] > 15 && row[29] < 15;

test('a leaf costs its Krichevsky-Trofimov code', () => {
  // The chances of 1, 1, 0 in turn are 1/2, 3/4 and 1/6.
  expect(new Grower([1, 1, 0]).grow([], 1).cost).toBeCloseTo(Math.log(16), 10);
});

test('a tree finds the three rules of an "and" among noise, and nothing in noise alone', () => {
  const { splits, leaves } = new Grower(examples.map(holds)).grow(columns, 8);
  expect(splits.map(({ column }) => column).sort((a, b) => a - b)).toEqual([3, 17, 29]);
  for (const rows of leaves)
    expect(new Set([...rows].map((row) => holds(examples[row]))).size).toBe(1);
  expect(new Grower(examples.map(() => random() < 0.5)).grow(columns, 8).splits).toEqual([]);
});

test('the soft tree gives the labels of the tree that it was grown as', async () => {
  const labels = examples.map((row) => Float32Array.of(+holds(row), +(row[3] > 15)));
  const weights = {
    ...mapValues(ruleWeights(6, 2), ({ shape }) => zeros(shape)),
    ...growRules(examples, labels, 6, { kind: 'binary', outputs: 2 }),
  };
  const logits = await compute(
    'rules',
    applyRules,
    weights,
    matrix(300, 40, (row, i) => examples[row][i]),
  );
  expect([...logits.data].map((logit) => +(logit > 0))).toEqual(labels.flatMap((row) => [...row]));
});
