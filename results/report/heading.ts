import { counted } from '../../dsl/index.js';
import type { Curriculum, Settings } from '../../population/index.js';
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

export const describeCurriculum = ({ settings }: Curriculum): string =>
  `curriculum · ${counted(settings.tasks.length, 'task')} · seed ${settings.seed}`;

export function heading(name: string, about: string): Html {
  return html`<h1>${name}</h1>
    <p class="soft">${about}</p>`;
}
