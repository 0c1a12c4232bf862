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

  // Adam magnifies rounding where a gradient is close to zero, so the rate is low. The last
  // batch is short, and from 60 pixels a batch is in two pieces.
  test.each([
    ['cnn', 80],
    ['lstm', 47],
    ['resnet', 9],
    ['resnet-drt', 60],
    ['scl', 62],
  ])(
    '%s at %d pixels gives the same logits, before and after training, and losses',
    async (benchmark, size) => {
      const training = {
        epochs: 1,
        batchSize: 8,
        learningRate: benchmark.startsWith('resnet') ? 1e-6 : 1e-4,
      };
      const settings = { data: { size, train: 15, validation: 1, test: 1 }, training };
      const contest = { benchmark, settings, models: 1 };
      const [ours, twin] = [await enter(contest), await twinEntry(contest, python)];
      expect(ours.losses).toHaveLength(2);
      expect(ours.losses).toEqual(twin.losses.map((loss) => expect.closeTo(loss, 3)));
      for (const [key, share] of Object.entries({ logits: 1e-4, trainedLogits: 1e-2 })) {
        const gap = Math.max(...ours[key].map((logit, i) => Math.abs(logit - twin[key][i])));
        expect(gap).toBeLessThan(share * Math.max(...twin[key].map(Math.abs)));
      }
    },
  );
});
