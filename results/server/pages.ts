import type { Run, Status } from '../../population/index.js';
import { leader } from '../records/members.js';
import { describeCurriculum, describeSettings } from '../report/heading.js';
import { facts, fixed, html, type Content, type Html } from '../report/html.js';
import type { Reading } from './catalogue.js';

/** A line of the index, and of the API's list of runs. */
export interface Listing {
  readonly name: string;
  readonly state: 'running' | 'finished' | 'stopped' | 'unreadable';
  readonly status?: Status;
  readonly error?: string;
  readonly description?: string;
  readonly iterations?: { readonly done: number; readonly total: number };
  /** Only for a curriculum, which has no iterations and no one champion. */
  readonly rounds?: { readonly done: number; readonly total: number };
  /** The champion or, while the run is unfinished, the fittest so far. */
  readonly champion?: { readonly id: number; readonly validation: number; readonly test?: number };
}

function championOf(run: Run): Listing['champion'] {
  const best = run.summary?.champion ?? leader(run);
  return best && { id: best.id, validation: best.validation, test: run.summary?.champion.test };
}

export function listingOf(name: string, reading: Reading, status?: Status): Listing {
  if ('error' in reading) return { name, state: 'unreadable', error: reading.error };
  if ('curriculum' in reading) {
    const { curriculum } = reading;
    const rounds = { done: curriculum.rounds.length, total: curriculum.settings.rounds };
    const state = rounds.done >= rounds.total ? 'finished' : status ? 'running' : 'stopped';
    return { name, state, status, description: describeCurriculum(curriculum), rounds };
  }
  const { run } = reading;
  return {
    name,
    state: run.summary ? 'finished' : status ? 'running' : 'stopped',
    status,
    description: describeSettings(run.settings),
    iterations: { done: run.iterations.length, total: run.settings.iterations },
    champion: championOf(run),
  };
}

const tag = ({ state }: Listing): Html =>
  html`<span class="tag ${state === 'running' && 'on'}">${state}</span>`;

function progress({ status }: Listing): Content {
  if (!status) return undefined;
  const { stage, done, total, workers, memory } = status;
  return html`<progress aria-label="evaluations" value="${done}" max="${total}"></progress> ${facts(
      {
        stage,
        evaluations: `${done} of ${total}`,
        workers,
        memory: `${Math.round(memory / 2 ** 20)} MiB`,
      },
    )}`;
}

/** The top of a run's page. */
export function runStatus(listing: Listing): Html {
  const { name, description, status, state, rounds } = listing;
  const command = rounds ? 'curriculum' : 'evolve';
  return html`<p><a href="/">All runs</a></p>
    <h1>${name} ${tag(listing)}</h1>
    <p class="soft">${description}</p>
    ${status && html`<div class="card">${progress(listing)}</div>`}
    ${
      state === 'stopped' &&
      html`<p>No process is working on it. <code>gssnn ${command} --resume</code> continues it.</p>`
    }`;
}

function runCard(listing: Listing): Html {
  const { name, description, error, iterations, rounds, champion } = listing;
  return html`<article class="card run">
    <h3><a href="/runs/${encodeURIComponent(name)}">${name}</a> ${tag(listing)}</h3>
    <p class="soft">${description ?? error}</p>
    ${facts({
      iterations: iterations && `${iterations.done} of ${iterations.total}`,
      rounds: rounds && `${rounds.done} of ${rounds.total}`,
      validation: champion && fixed(champion.validation),
      test: champion?.test !== undefined && fixed(champion.test),
    })}
    ${progress(listing)}
  </article>`;
}

export function indexContent(name: string, listings: readonly Listing[]): Html {
  const hint =
    listings.length > 0
      ? 'Accuracies are those of the champion, or of the fittest member so far.'
      : 'There are no runs here yet. One will appear as soon as it starts.';
  return html`<h1>Runs in ${name}</h1>
    <p class="soft">${hint}</p>
    <div class="grid small">${listings.map(runCard)}</div>`;
}
