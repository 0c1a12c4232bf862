export { type FigureFormat, figureFormats } from './formats.js';
export { type History, readPublishedLog } from './history.js';
export type { InventionRecord } from './inventions.js';
export { inspectMember, type MemberRecord, type ProgramTree } from './member-record.js';
export { inspectRun, type RunRecord } from './overview.js';
export { type PlotOptions, plotRun, plotRuns } from './plot.js';
export { reportRun } from './report/index.js';
export { type RunServer, type ServeOptions, serveRuns } from './server/index.js';
export * from './statistics/index.js';
