// What the commands that run for long share: progress, Ctrl-C, and pictures at the end.
import { shellWord } from '../../dsl/index.js';
import { type EvolveOptions, type FolderKind, resumeCommand } from '../../population/index.js';
import { printNotice } from './output.js';
import { Progress } from './progress.js';
import { reportEngine } from '../flags/settings.js';
import { describeSurvey } from './survey.js';

export interface Work<Step> {
  readonly kind: FolderKind;
  readonly start: (options: Watchers) => AsyncIterable<Step>;
  readonly describe: (step: Step) => string;
}

type Watchers = Omit<EvolveOptions, 'out' | 'settings' | 'resume' | 'workers' | 'queue'>;

/** Shows the work's progress until it ends. Returns false if Ctrl-C stopped it. */
export async function follow<Step>(
  { kind, start, describe }: Work<Step>,
  { out, queue }: Pick<EvolveOptions, 'out' | 'queue'>,
): Promise<boolean> {
  const progress = new Progress();
  const stop = new AbortController();
  // npm passes the terminal's signal on, so it may come twice.
  const interrupt = (): void => stop.abort();
  process.on('SIGINT', interrupt).on('SIGTERM', interrupt);
  let engine: string | undefined;
  try {
    const steps = start({
      signal: stop.signal,
      onEngine(report) {
        if (engine !== report.name) reportEngine(report);
        engine = report.name;
      },
      onSurvey: (survey) => progress.note(describeSurvey(survey)),
      onNotice: progress.note.bind(progress),
      onProgress: progress.update.bind(progress),
    });
    for await (const step of steps) progress.note(describe(step));
    return true;
  } catch (error) {
    if (!stop.signal.aborted) throw error;
    const resume = resumeCommand(kind, out);
    const how = queue ? `${resume}, with the same --queue` : resume;
    progress.note(
      kind.isIn(out) ? `Stopped. To continue: ${how}` : `Stopped before the ${kind.noun} began.`,
    );
    process.exitCode = 130;
    return false;
  } finally {
    process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
    progress.stop();
  }
}

/** The path that `write` gives. Results do not depend on their pictures, so a failure is a note. */
export async function attempt(
  command: string,
  { folder }: { folder: string },
  write: () => Promise<string>,
): Promise<string | undefined> {
  try {
    return await write();
  } catch (error) {
    printNotice(
      `The run is saved, but drawing it failed: ${(error as Error).message} ` +
        `To try again: gssnn ${command} ${shellWord(folder)}`,
    );
    return undefined;
  }
}
