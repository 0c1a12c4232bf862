export type { Inputs, Named, NdArray, NdArrays, Raster, Table, Vectors } from './model/arrays.js';
export {
  benchmarkModel,
  benchmarkNames,
  benchmarks,
  type BenchmarkName,
} from './benchmark/index.js';
export { engineNames, interruptible, type Engine, type EngineName } from './engines/engine.js';
export { causeOf } from './engines/failure.js';
export { describeEngine, selectEngine, type EngineReport } from './engines/select.js';

export { guideModel, rankSteps, situationImages } from './guide/index.js';
export { footprintOf, WASM_BYTES, weightsFootprint, type Footprint } from './training/memory.js';
export { layoutOf, score, taskKindNames, taskOf } from './tasks/index.js';
export { type Scores } from './tasks/scores.js';
export { countWeights, type Model, type Problem } from './model/model.js';
export { paperModel } from './paper/index.js';
export {
  inputOf,
  probabilities,
  probabilitiesFrom,
  toOnnx,
  type Predictor,
} from './training/predictor.js';
export * from './settings.js';
export {
  epochOrder,
  evaluate,
  evenBatchSize,
  fit,
  noiseOf,
  predict,
  startingWeights,
} from './training/train.js';
export type { Checkpoint, FitOptions, Labelled, Saver, Trained } from './training/train.js';
export { bestCheck, epochsBetweenChecks, type Check } from './training/stopping.js';
export { groundedModel, profileBytes, type Pairs } from './grounded/index.js';
export { regionBoxes, type Grid } from './model/regions.js';
export { relationalModel, type Comparisons } from './relational/index.js';
export {
  type EncoderName,
  encoderChoices,
  encoderNames,
  encoders,
  encodersFor,
  isEncoderFile,
  isTaught,
  keptEncoders,
} from './encoders/index.js';
export { keep, type Keeping, pixelKeeper, regionsIn, tablesOf } from './encoders/keep.js';
export { openScorer, type Scorer, type Verdict } from './relational/score.js';
export {
  findScene,
  isDrawing,
  OUTLINE_POINTS,
  outlineOf,
  packedLength,
  packScene,
  unpackScene,
  type FoundScene,
} from './scenes/find/index.js';
export * from './scenes/rules/index.js';
export { joined, rowsIn, under, within } from './model/arrays.js';
export { SYMBOLS_TABLE } from './encoders/learned/index.js';
export { openTeacher, type Pupils, type Teacher } from './encoders/learned/teach.js';
export type { OwnEncoder } from './encoders/user/index.js';
export { symbolSamples, type SymbolSample } from './encoders/learned/samples.js';
export { labelEntropy } from './relational/score.js';
export type { Encoder } from './encoders/encoder.js';
export { scenesModel } from './scenes/network/index.js';
export { judgeOn, openSceneScorer } from './scenes/score.js';
export { lessonOf, mostObjectsIn, sceneKeeper, scenesOf } from './scenes/table.js';
export { fitOnRule, LEAST_FOR_RESIDUAL } from './training/residual.js';
export { scenesSchema } from './settings.js';
export { variationsOf } from './scenes/measure/variations.js';
