export { type FigureFormat, figureFormats } from './formats.js';
export { type History, readPublishedLog } from './history.js';
export { type PlotOptions, plotRun, plotRuns } from './plot.js';
export * from './statistics/index.js';
