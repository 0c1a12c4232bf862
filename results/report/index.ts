import { basename, join, resolve } from 'node:path';

import type { Curriculum, Run } from '../../population/index.js';
import { inspectCurriculum } from '../studies/curriculum.js';
import { writeOutput } from '../output/files.js';
import { describeCurriculum, describeSettings, heading } from './heading.js';
import { page } from './page.js';

export interface ReportOptions {
  /** The default is `report.html` in the folder that it is about. */
  readonly out?: string;
  /** The page's heading. The default is the name of that folder. */
  readonly title?: string;
}

/** Writes one HTML file that needs no other file and no network. Returns its path. */
export async function reportRun(run: Run, options: ReportOptions = {}): Promise<string> {
  const { out = join(run.folder, 'report.html'), title = basename(resolve(run.folder)) } = options;
  const { reportContent } = await import('./content.js');
  await writeOutput(
    out,
    page(title, [heading(title, describeSettings(run.settings)), await reportContent(run)]),
  );
  return out;
}

/** The same for a curriculum. `primitives` is the module of the user's own primitives. */
export async function reportCurriculum(
  curriculum: Curriculum,
  options: ReportOptions & { readonly primitives?: string } = {},
): Promise<string> {
  const { folder } = curriculum;
  const { out = join(folder, 'report.html'), title = basename(resolve(folder)) } = options;
  const { curriculumContent } = await import('./curriculum.js');
  const content = await curriculumContent(curriculum, inspectCurriculum(curriculum, options));
  await writeOutput(out, page(title, [heading(title, describeCurriculum(curriculum)), content]));
  return out;
}
