export { graphFigure } from './graph.js';
export { accuracyFigure, efficiencyFigure, iterationFigure } from './group-charts.js';
export { comparisonFigure, memberFigure } from './member.js';
export {
  contributionFigure,
  layoutFigure,
  learningFigure,
  rankFigure,
  screeningFigure,
} from './run-charts.js';
export { lineChart } from './line-chart.js';
export { roundsFigure, sharingFigure, taskFigure } from './curriculum.js';
export { exampleFigure } from './example.js';
export { generalizationFigure, heldOutFigure } from './curve.js';
export { ruleFigure } from './rule.js';
