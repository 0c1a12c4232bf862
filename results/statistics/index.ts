export { compare, type Comparison } from './compare.js';
export {
  describeGuarantee,
  guarantee,
  type Guarantee,
  type GuaranteeOptions,
} from './guarantee.js';
export { describeRepeatability, repeatability, type Repeatability } from './repeatability.js';
export { describeScreening, screening, type Screening, spearman } from './screening.js';
export { describeVerdict, verdict, type Verdict, verdictOn } from './verdict.js';
export { type Interval, INTERVAL_NOTE, intervalsOf, withInterval } from './intervals.js';
