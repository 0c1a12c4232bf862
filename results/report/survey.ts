import type { Survey } from '../../raven/index.js';
import { surveyWords } from '../words/survey.js';
import { html, table, type Html } from './html.js';

export function surveySection(survey: Survey): Html {
  const { opening, classes, unused, warnings } = surveyWords(survey);
  const items = unused?.lines.map((line) => html`<li>${line}</li>`);
  return html`<div class="card">
    <p>${opening}</p>
    ${warnings.map((line) => html`<p><strong>Note:</strong> ${line}</p>`)}
    ${table(classes[0].map(String), classes.slice(1))}
    ${
      unused &&
      html`<h3>${unused.heading}</h3>
        <ul>
          ${items}
        </ul>`
    }
  </div>`;
}
