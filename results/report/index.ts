import { basename, join, resolve } from 'node:path';
import type { Run } from '../../population/index.js';
import { writeOutput } from '../files.js';
import { heading } from './heading.js';
import { page } from './page.js';

export interface ReportOptions {
  /** The default is `report.html` in the run's folder. */
  readonly out?: string;
  /** The page's heading. The default is the name of the run's folder. */
  readonly title?: string;
}

/** Writes one HTML file that needs no other file and no network. Returns its path. */
export async function reportRun(run: Run, options: ReportOptions = {}): Promise<string> {
  const { out = join(run.folder, 'report.html'), title = basename(resolve(run.folder)) } = options;
  const { reportContent } = await import('./content.js');
  await writeOutput(out, page(title, [heading(title, run.settings), await reportContent(run)]));
  return out;
}
