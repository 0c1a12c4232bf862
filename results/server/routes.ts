import type { Curriculum, Run } from '../../population/index.js';
import { inspectCurriculum } from '../studies/curriculum.js';
import { inspectMember } from '../records/member-record.js';
import { allMembers } from '../records/members.js';
import { inspectRun } from '../records/overview.js';
import type { ImageTest } from '../records/picture.js';
import { html, type Html } from '../report/html.js';
import { page, part, versionOf } from '../report/page.js';
import type { Catalogue } from './catalogue.js';
import { indexContent, listingOf, runStatus, type Listing } from './pages.js';

export interface Reply {
  readonly status: number;
  readonly type: 'text/html' | 'application/json';
  readonly body: string;
}

const json = (value: unknown, status = 200): Reply => ({
  status,
  type: 'application/json',
  body: JSON.stringify(value),
});

export const refusal = (status: number, error: string): Reply => json({ error }, status);

/** A poll says which content it has, and is not sent that again. */
function livePage(url: URL, title: string, status: Html, content: Html, code = 200): Reply {
  const isKnown = url.searchParams.get('have') === versionOf(content);
  const body = [part('status', status), !isKnown && part('content', content)];
  return { status: code, type: 'text/html', body: page(title, body, { live: true }) };
}

/** A run is drawn once for each state of its files. */
const drawn = new WeakMap<Run | Curriculum, Promise<Html>>();

async function contentOf(catalogue: Catalogue, source: Run | Curriculum): Promise<Html> {
  const { reportContent } = await import('../report/content.js');
  const { curriculumContent } = await import('../report/curriculum.js');
  const hasImages: ImageTest = ({ data: { folder } }) =>
    folder === null || catalogue.holdsAll(folder);
  if (!drawn.has(source)) {
    const content =
      'rounds' in source
        ? curriculumContent(source, inspectCurriculum(source), hasImages)
        : reportContent(source, { images: hasImages(source.settings) });
    drawn.set(source, content);
  }
  return drawn.get(source)!;
}

function listings(catalogue: Catalogue): Listing[] {
  return [...catalogue.folders()].map(([name, folder]) =>
    listingOf(name, catalogue.read(folder), catalogue.status(folder)),
  );
}

function runJson(listing: Listing, run: Run, id: string | undefined): Reply {
  if (id === undefined) {
    const { name, state, status } = listing;
    const { settings, engine, summary } = run;
    return json({ name, state, status, settings, engine, ...inspectRun(run), summary });
  }
  const member = allMembers(run).find((candidate) => String(candidate.id) === id);
  return member ? json(inspectMember(run, member.id)) : refusal(404, 'There is no such member.');
}

function curriculumJson(
  { name, state, status }: Listing,
  curriculum: Curriculum,
  id?: string,
): Reply {
  if (id !== undefined)
    return refusal(404, 'A curriculum has no members; the runs of its tasks do.');
  return json({
    name,
    state,
    status,
    settings: curriculum.settings,
    ...inspectCurriculum(curriculum),
  });
}

export async function respond(catalogue: Catalogue, url: URL): Promise<Reply> {
  const path = url.pathname;
  if (path === '/api/runs') return json({ runs: listings(catalogue) });
  if (path === '/') {
    return livePage(url, catalogue.name, html``, indexContent(catalogue.name, listings(catalogue)));
  }
  const isApi = path.startsWith('/api/');
  const pattern = isApi ? /^\/api\/runs\/(.+?)(?:\/members\/([^/]+))?$/ : /^\/runs\/(.+)$/;
  const [, encoded = '', id] = pattern.exec(path) ?? [];
  const name = decodeURIComponent(encoded);
  const folder = catalogue.folders().get(name);
  if (folder === undefined) {
    if (isApi) return refusal(404, 'There is no such run. /api/runs lists them.');
    const content = html`<p>There is no such run. <a href="/">All runs</a></p>`;
    return livePage(url, 'Not found', html`<h1>Not found</h1>`, content, 404);
  }
  const reading = catalogue.read(folder);
  const listing = listingOf(name, reading, catalogue.status(folder));
  if ('error' in reading) {
    if (isApi) return refusal(422, reading.error);
    return livePage(url, name, runStatus(listing), html`<p>${reading.error}</p>`, 422);
  }
  const source = 'run' in reading ? reading.run : reading.curriculum;
  if (isApi)
    return 'rounds' in source ? curriculumJson(listing, source, id) : runJson(listing, source, id);
  return livePage(url, name, runStatus(listing), await contentOf(catalogue, source));
}
