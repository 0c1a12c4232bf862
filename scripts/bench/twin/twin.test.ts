import { enter, findPython, twinEntry } from './contest.js';

const python = findPython();
const data = { train: 20, validation: 4, test: 1 };

(python ? describe : describe.skip)('beside PyTorch (needs python3-torch)', () => {
  test.each([
    [
      'paper',
      { network: 'paper', paper: { patch: 32, transformerBlocks: 2 }, training: { epochs: 2 } },
    ],
    ['grounded', { network: 'grounded', training: { epochs: 2, batchSize: 8 } }],
    ['relational', { preset: 'raven', training: { epochs: 2, batchSize: 8, learningRate: 0.005 } }],
  ])('the %s network gives the same logits and losses', async (_, settings) => {
    const contest = { settings: { ...settings, data }, models: 1 };
    const [ours, twin] = [await enter(contest), await twinEntry(contest, python)];
    expect(ours.losses).toHaveLength(6);
    expect(ours.logits).toEqual(twin.logits.map((logit) => expect.closeTo(logit, 4)));
    expect(ours.losses).toEqual(twin.losses.map((loss) => expect.closeTo(loss, 3)));
  });
});
