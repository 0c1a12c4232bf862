export { applyRule, type Ruling, type TermReason, type TestReason } from './apply.js';
export { type Judge, type Lesson, openJudge } from './judge.js';
export { type Measure, measures, quantities, type Quantity } from './measures.js';
export { quantitiesOf } from './quantities.js';
export * from './rule.js';
export { sceneRuleSchema } from './schema.js';
