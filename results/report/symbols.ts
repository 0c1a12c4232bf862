// What the learned encoder found: each symbol by some regions that show it, and the rounds that it took.
import { counted } from '../../dsl/index.js';
import type { Perception, Run } from '../../population/index.js';
import { spelled } from '../words/spelling.js';
import { fixed, html, type Html, table } from './html.js';
import { percent } from './sections.js';

function symbolCard({ share, regions }: Perception['symbols'][number], index: number): Html {
  const shown = regions.map(({ example, region, png }) => {
    const name = `${example}, region ${region}`;
    return png
      ? html`<img src="data:image/png;base64,${png}" alt="${name}" title="${name}" />`
      : html`<span class="tag">${name}</span>`;
  });
  return html`<div class="card">
    <h3>Symbol ${index + 1} <span class="tag">${percent(share)} of the regions</span></h3>
    <div class="symbols">${shown}</div>
  </div>`;
}

export function symbolsSection(run: Run, { others, rounds, symbols }: Perception): Html {
  const rows = rounds.map(({ program, cheapScore }, i) => [
    i + 1,
    fixed(cheapScore),
    html`<code>${spelled(run, program)}</code>`,
  ]);
  const opening =
    symbols.length > 0
      ? `The encoder learned ${counted(symbols.length, 'symbol')} from the training labels. Each is shown by training regions, from the surest to the least sure.`
      : 'An encoder was learned from the training labels. It explained no more than the fixed encoders, and was not used.';
  return html`<p>${opening}</p>
    <div class="grid small">${symbols.map(symbolCard)}</div>
    <div class="card">
      <p>
        After each lesson, a search found the best program for the symbols so far, and that program
        gave the next lesson. Its cheap score is minus the nats that a label takes, so 0 is the
        best. ${others !== undefined && `The fixed encoders reached ${fixed(others)}.`}
      </p>
      ${table(['round', 'cheap score', 'program'], rows)}
    </div>`;
}
