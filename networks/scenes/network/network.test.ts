import { cross, range, sum } from 'd3';
import seedrandom from 'seedrandom';
import { amountOf, MOST_OBJECTS, sceneAmounts, sceneOfFigures } from '../../../dsl/index.js';
import { randomScenes } from '../../encoders/drawings.fixture.js';
import { selectEngine } from '../../engines/select.js';
import { rowsIn } from '../../model/arrays.js';
import { probabilities } from '../../training/predictor.js';
import { fitOnRule } from '../../training/residual.js';
import { evaluate } from '../../training/train.js';
import { packedLength, packScene } from '../measure/pack.js';
import { applyRule } from '../rules/index.js';
import { scenesOf } from '../table.js';
import { scenesModel } from './index.js';

const PARTS = ['(each (group (pick (nearest place pick))))', '(group (each pick))'];
const training = {
  epochs: 40,
  batchSize: 32,
  learningRate: 0.01,
  weightDecay: 0.05,
  schedule: 'one-cycle',
};

function labelled(examples, labelsOf) {
  return { ...examples, labels: Uint8Array.from(scenesOf(examples).flatMap(labelsOf)) };
}

test.each([
  ['binary', 2, 1, ([{ count }]) => [count > 2, count < 4]],
  ['classes', 3, 1, ([{ count }]) => range(2, 5).map((one) => one === count)],
  ['odd-one-out', 3, 3, (_, row) => range(3).map((panel) => panel === row % 3)],
])(
  'from few examples of %s the network says just what its rule says',
  async (kind, outputs, panels, labelsOf) => {
    const { engine } = await selectEngine('onnx');
    const model = scenesModel({ hidden: 4 }, { kind, outputs, objects: 4 }, PARTS);
    const examples = labelled(randomScenes(16, panels, kind), labelsOf);
    const { weights, ruled } = await fitOnRule(engine, model, examples, {
      training,
      seed: '0',
      rows: range(12),
    });
    expect(ruled.residual).toBe(false);
    const { data } = await probabilities(engine, { model, weights }, examples);
    const said = scenesOf(examples).flatMap(
      (example) => applyRule(ruled.rule, example).probabilities,
    );
    expect(new Set(said).size).toBeGreaterThan(1);
    expect([...data]).toEqual(said.map((chance) => expect.closeTo(chance, 4)));
  },
);

/** Scenes of three discs, which no picture shows. */
function discs(count) {
  const [random, length] = [seedrandom('discs'), packedLength(MOST_OBJECTS)];
  const disc = () => ({
    x: random(),
    y: random(),
    radius: 0.05,
    corners: 0,
    colour: range(3).map(random),
  });
  const data = new Float32Array(count * length);
  for (const row of rowsIn(data, length))
    packScene({ ...sceneOfFigures(range(3).map(disc)), outlines: [], found: 3 }, row);
  return { tables: { scenes: { shape: [count, 1, length], data } } };
}

test('the residual is kept where it learns what no threshold says, and not for noise', async () => {
  const { engine } = await selectEngine('onnx');
  const model = scenesModel(
    { hidden: 16 },
    { kind: 'binary', outputs: 1, objects: 3 },
    PARTS.slice(1),
  );
  const total = (scene, ...names) =>
    sum(cross(names, range(3), (name, i) => amountOf(scene, sceneAmounts.indexOf(name), i)));
  const scenes = discs(400);
  const [rows, unseen] = [range(300), range(300, 400)];
  const slanted = labelled(scenes, ([scene]) => [
    total(scene, 'redness', 'x') > total(scene, 'blueness', 'y'),
  ]);
  const { weights, ruled } = await fitOnRule(engine, model, slanted, { training, seed: '0', rows });
  expect(ruled.residual).toBe(true);
  const alone = await evaluate(
    engine,
    model.ruleAlone,
    model.ruleOn(slanted, rows).weights,
    slanted,
    unseen,
  );
  expect((await evaluate(engine, model, weights, slanted, unseen)).accuracy).toBeGreaterThan(
    alone.accuracy + 0.1,
  );

  const noise = labelled(scenes, (_, row) => [row % 2]);
  const guessed = await fitOnRule(engine, model, noise, { training, seed: '0', rows: range(120) });
  expect(guessed.ruled.residual).toBe(false);
});
