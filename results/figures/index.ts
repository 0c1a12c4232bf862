export { graphFigure } from './graph.js';
export { accuracyFigure, efficiencyFigure, iterationFigure } from './group-charts.js';
export { comparisonFigure, memberFigure } from './member.js';
export { relationsFigure } from './relations.js';
export { layoutFigure, learningFigure, rankFigure, screeningFigure } from './run-charts.js';
export { lineChart } from './line-chart.js';
