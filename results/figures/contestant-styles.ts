import type { Contestant } from '../records/controls.js';
import { colours, type Style } from './style.js';

/** A contestant looks the same in every figure. */
export const contestantStyles: Readonly<Record<Contestant['key'], Style>> = {
  champion: { colour: colours.blue, symbol: 0, dash: 'none' },
  baseline: { colour: colours.ink, symbol: 4, dash: '9 3' },
  allPairs: { colour: colours.green, symbol: 2, dash: '6 3' },
  oneGroup: { colour: colours.ink, symbol: 5, dash: '4 2' },
  noEdges: { colour: colours.purple, symbol: 3, dash: '8 3 2 3' },
  scl: { colour: colours.vermilion, symbol: 1, dash: 'none' },
  'resnet-drt': { colour: colours.orange, symbol: 3, dash: 'none' },
  resnet: { colour: colours.purple, symbol: 4, dash: '9 3' },
  cnn: { colour: colours.sky, symbol: 2, dash: '4 2' },
  lstm: { colour: colours.grey, symbol: 6, dash: '8 3 2 3' },
  layout: { colour: colours.orange, symbol: 1, dash: '3 3' },
  majority: { colour: colours.grey, symbol: 6, dash: '1.5 3' },
};
