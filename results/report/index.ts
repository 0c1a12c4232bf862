import { basename, join, resolve } from 'node:path';
import type { Run } from '../../population/index.js';
import { writeOutput } from '../files.js';
import { heading } from './heading.js';
import { page } from './page.js';

/** Writes one HTML file that needs no other file and no network. Returns its path. */
export async function reportRun(
  run: Run,
  { out = join(run.folder, 'report.html') }: { readonly out?: string } = {},
): Promise<string> {
  const { reportContent } = await import('./content.js');
  const name = basename(resolve(run.folder));
  await writeOutput(out, page(name, [heading(name, run.settings), await reportContent(run)]));
  return out;
}
