export { sheetFormat, writeContactSheet } from './output/contact-sheet.js';
export type { RelationRecord } from './records/comparison.js';
export { accuracyCells, contestants } from './records/controls.js';
export {
  type CurriculumRecord,
  inspectCurriculum,
  type SharedInvention,
} from './studies/curriculum.js';
export {
  accuracyOf,
  type CurveCell,
  curveTable,
  describeBudget,
  inspectCurve,
  timeOf,
} from './studies/curve.js';
export {
  type Definition,
  inspectLibrary,
  labelsOf,
  signatureOf,
} from './primitives/definitions.js';
export { nthStyle } from './figures/style.js';
export { type FigureFormat, figureFormats } from './output/formats.js';
export { acrossSeeds } from './records/groups.js';
export { type History, readPublishedLog } from './records/history.js';
export type { InventionRecord } from './primitives/inventions.js';
export { inspectMember, type MemberRecord, type ProgramTree } from './records/member-record.js';
export { inspectRun, type RunRecord } from './records/overview.js';
export {
  lineChartFiles,
  type PlotOptions,
  plotCurriculum,
  plotCurve,
  plotRun,
  plotRuns,
} from './output/plot.js';
export { describeEncoder, exampleCaption, partsApart } from './words/relations.js';
export { reportCurriculum, reportRun } from './report/index.js';
export { type RunServer, type ServeOptions, serveRuns } from './server/index.js';
export { spelled } from './words/spelling.js';
export * from './statistics/index.js';
export { surveyWords } from './words/survey.js';
export { mostUsefulFirst } from './primitives/usefulness.js';
export { explain, type ExplainedImage, type ExplainOptions } from './output/explanations.js';
export { describeRivalry, partRecords, RESIDUAL_NOTE } from './records/rule.js';
