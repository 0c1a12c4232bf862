export {
  type BenchmarkName,
  benchmarkNames,
  benchmarks,
  encoderChoices,
  findScene,
  isEncoderFile,
  outlineOf as outlineOfObject,
  regionBoxes,
  regionsIn,
  scenesOf,
  taskOf,
} from '../networks/index.js';
export { finishedSummary } from './champion/champion.js';
export type { Data } from './data/data.js';
export { loadData, readData } from './data/load.js';
export { familyOf, gridOf, hasGroups, modelOf } from './families/index.js';
export { evolve, type EvolveOptions } from './loop/evolve.js';
export { evolveSeeds, type SeedsOptions } from './loop/seeds.js';
export { predictionsCsv } from './champion/csv.js';
export { exportFormats, exportRun, type ExportOptions } from './champion/export.js';
export {
  GUIDE_PROGRAMS,
  type GuideOptions,
  type GuideReport,
  readGuide,
  trainGuide,
} from './guide/guide.js';
export type { Iteration } from './store/records.js';
export type {
  Accuracies,
  Candidate,
  Control,
  Evaluation,
  Member,
  Perception,
  Rival,
  Summary,
} from './store/records.js';
export {
  predict,
  segmentImages,
  type Prediction,
  type PredictOptions,
} from './champion/predict.js';
export {
  listen,
  queueTrainer,
  type Reply,
  type Request,
  type Service,
  work,
  type WorkOptions,
  workService,
} from './training/queue/index.js';
export { isRun, readRun, type Run } from './store/run.js';
export {
  engineChoices,
  fitnessNames,
  networkNames,
  regionChoices,
  presetNames,
  strategyNames,
  type Overrides,
  type Settings,
} from './settings/schema.js';
export { combineOverrides, resolveSettings, resolveSetup } from './settings/settings.js';
export { readStatus, type Status } from './store/status.js';
export { fittestOf } from './loop/summary.js';
export { synthesize } from './guide/synthesize.js';
export { train, type TrainOptions } from './training/train-one.js';
export { resolveModelSetup } from './settings/benchmark.js';
export { trainModel, type TrainModelOptions } from './training/train-model.js';
export type { TrainResult } from './training/result.js';
export { type FolderKind, folderKinds, hasSeeds, resumeCommand } from './store/folder.js';
export { runToEnd, sideBySide } from './loop/steps.js';
export { networkNamed } from './families/choose.js';
export { type Setup, setupOf, splitsOf } from './settings/request.js';
export { type Curriculum, isCurriculum, readCurriculum, type Round } from './curriculum/store.js';
export { curriculum, type CurriculumOptions } from './curriculum/curriculum.js';
export {
  type CurriculumOverrides,
  type CurriculumTask,
  curriculumTaskNames,
  resolveCurriculum,
} from './curriculum/settings.js';
export { championAgain } from './champion/transfer.js';
export { type Bench, openBench } from './loop/in-memory.js';
export { curve, type CurveOptions } from './curve/curve.js';
export { type Condition, type CurveModel, curveModels, DEFAULT_SCOPE } from './curve/plan.js';
export { type Curve, type CurvePoint, isCurve, readCurve } from './curve/store.js';
export { comparedBy, rivalsOf, ruleOf, unorderedRelations } from './champion/words.js';
export { fit } from './fit/fit.js';
export { type Entry, FittedModel, load } from './fit/model.js';
export type { FitOptions, Progress, Trial } from './fit/options.js';
export { partLibrary } from './families/scenes.js';
export { leavesRegionsOpen } from './families/choose.js';
export { chooseSetup } from './loop/regions.js';
export { answersOf } from './rules/posterior.js';
export { chooseQuestions, votesOn } from './rules/questions.js';
export { committeeOf } from './rules/committee.js';
export { ask, type AskOptions, type Question, type Questions } from './rules/ask.js';
export type { Explanation, Finding, Outputs } from './rules/explain.js';
export { explained, type Explained, explanations, sceneReader } from './rules/scenes.js';
