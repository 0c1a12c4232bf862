export { sheetFormat, writeContactSheet } from './contact-sheet.js';
export { comparisonSentence, type RelationRecord, relationRecords } from './comparison.js';
export { contestants } from './controls.js';
export { type CurriculumRecord, inspectCurriculum, type SharedInvention } from './curriculum.js';
export {
  accuracyOf,
  type CurveCell,
  curveTable,
  describeBudget,
  heldOutName,
  inspectCurve,
  timeOf,
} from './curve.js';
export { type Definition, inspectLibrary, labelsOf, signatureOf } from './definitions.js';
export { nthStyle } from './figures/style.js';
export { type FigureFormat, figureFormats } from './formats.js';
export { acrossSeeds } from './groups.js';
export { type History, readPublishedLog } from './history.js';
export type { InventionRecord } from './inventions.js';
export { inspectMember, type MemberRecord, type ProgramTree } from './member-record.js';
export { inspectRun, type RunRecord } from './overview.js';
export {
  lineChartFiles,
  type PlotOptions,
  plotCurriculum,
  plotCurve,
  plotRun,
  plotRuns,
} from './plot.js';
export { describeEncoder, exampleCaption, partsApart } from './relations.js';
export { reportCurriculum, reportRun } from './report/index.js';
export { type RunServer, type ServeOptions, serveRuns } from './server/index.js';
export { spelled } from './spelling.js';
export * from './statistics/index.js';
export { surveyWords } from './survey.js';
export { mostUsefulFirst } from './usefulness.js';
