// The report of a curriculum: its rounds, each task's champion, and the library that they share.
import { counted } from '../../dsl/index.js';
import type { Curriculum } from '../../population/index.js';
import type { CurriculumRecord, TaskRecord } from '../studies/curriculum.js';
import { roundsFigure, sharingFigure, taskFigure } from '../figures/index.js';
import type { ImageTest } from '../records/picture.js';
import { mostUsefulFirst } from '../primitives/usefulness.js';
import { facts, figure, fixed, html, table, type Content, type Html } from './html.js';
import { inventionCard, READING_KEY } from './library.js';
import { programText, relationsTable } from './programs.js';
import { grid, percent, withNavigation } from './sections.js';

function resultSection({ settings }: Curriculum, record: CurriculumRecord): Html {
  const { rounds, finished, champions, inventions } = record;
  const progress =
    !finished &&
    `This curriculum has done ${rounds.length} of ${counted(settings.rounds, 'round')}. `;
  if (rounds.length === 0) return html`<p class="lead">${progress}</p>`;
  const kept = inventions.filter(({ retired }) => !retired);
  const shared = kept.filter(({ tasks }) => tasks.length > 1);
  const rows = rounds.map(({ index, test, screened, trainings, learned }) => [
    index,
    fixed(test),
    screened,
    trainings,
    learned.length,
  ]);
  const header = [
    'round',
    'mean test accuracy',
    'programs scored',
    'models trained',
    'new inventions',
  ];
  return html`<p class="lead">
      ${progress}On ${counted(champions.length, 'task')}, the champions' mean test accuracy is
      <strong>${percent(rounds.at(-1)!.test)}</strong>. The library keeps
      ${counted(kept.length, 'invention')}, and the champions of two tasks or more use
      ${shared.length} of them.
    </p>
    ${grid([figure(roundsFigure(record)), html`<div class="card">${table(header, rows)}</div>`])}`;
}

/** A figure wider than this is too small to read in half of the page. */
const WIDE = 720;

const anchorOf = ({ champions }: CurriculumRecord, task: string): string =>
  `task-${champions.findIndex((one) => one.task === task) + 1}`;

async function championCard(
  curriculum: Curriculum,
  record: CurriculumRecord,
  champion: TaskRecord,
  hasImages?: ImageTest,
): Promise<Html> {
  const { task, sentence, reading, relations, train, validation, test, run } = champion;
  const drawing = await taskFigure(curriculum, champion, hasImages);
  return html`<article
    class="card task ${drawing.width > WIDE && 'wide'}"
    id="${anchorOf(record, task)}"
  >
    <h3>${task} <span class="tag on">${percent(test)}</span></h3>
    <p>${sentence}</p>
    ${figure(drawing)} ${relationsTable(relations)}
    ${facts({
      program: programText(reading, record.inventions),
      accuracy: `${fixed(train)} training, ${fixed(validation)} validation, ${fixed(test)} test`,
      run: html`<code>${run}</code>`,
    })}
  </article>`;
}

function librarySection(record: CurriculumRecord): Content {
  const inventions = mostUsefulFirst(record.inventions);
  if (inventions.length === 0) return html`<p>This curriculum has learned no inventions.</p>`;
  const cards = inventions.map((one) => {
    const links = one.tasks.map((task, i) => [
      i > 0 && ', ',
      html`<a href="#${anchorOf(record, task)}">${task}</a>`,
    ]);
    return inventionCard(one, inventions, {
      tasks: links.length > 0 ? links : 'no champion uses it',
      learned: one.born > 0 ? `in round ${one.born}` : 'before this curriculum',
    });
  });
  const sharing = figure(sharingFigure(record));
  return html`<p class="soft">${READING_KEY} Steps wrap round the edges of the grid.</p>
    ${sharing && html`<div class="card">${sharing}</div>`} ${grid(cards)}`;
}

/** All of a curriculum's report below its title. */
export async function curriculumContent(
  curriculum: Curriculum,
  record: CurriculumRecord,
  hasImages?: ImageTest,
): Promise<Html> {
  const cards: Html[] = [];
  for (const champion of record.champions)
    cards.push(await championCard(curriculum, record, champion, hasImages));
  const later = [
    { id: 'library', name: 'Library', content: librarySection(record) },
    { id: 'champions', name: 'Champions', content: grid(cards) },
  ];
  return withNavigation([
    { id: 'result', name: 'Result', content: resultSection(curriculum, record) },
    ...(cards.length > 0 ? later : []),
  ]);
}
