import type { Settings } from '../../population/index.js';
import { html, type Html } from './html.js';

export function describeSettings({ preset, network, data, seed }: Settings): string {
  return [
    `${preset} preset`,
    `${network} network`,
    data.task,
    data.scramble !== null && 'scrambled',
    data.balance && 'balanced',
    `seed ${seed}`,
  ]
    .filter(Boolean)
    .join(' · ');
}

export function heading(name: string, settings: Settings): Html {
  return html`<h1>${name}</h1>
    <p class="soft">${describeSettings(settings)}</p>`;
}
