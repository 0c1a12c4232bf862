import { printable } from '../../dsl/index.js';
import type { Survey } from '../../raven/index.js';
import { surveyWords } from '../../results/index.js';
import { table } from './output.js';

/** Before a training, a longer list would push the warnings off the screen. */
const MAX_CLASSES = 30;

export function describeSurvey(survey: Survey, most = MAX_CLASSES): string {
  const { opening, classes, unused, warnings } = surveyWords(survey, most);
  const notes = [
    ...(unused ? [unused.heading, ...unused.lines.map((line) => `  ${line}`)] : []),
    ...warnings.map((line) => `Note: ${line}`),
  ];
  return [printable(opening), table(classes).replace(/^/gm, '  '), ...notes.map(printable)].join(
    '\n',
  );
}
