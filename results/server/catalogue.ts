// The runs in a served folder. A request can only pick from this list, and never names a file.
import { readdirSync, realpathSync, statSync, type Dirent } from 'node:fs';
import { basename, isAbsolute, join, relative, sep } from 'node:path';
import {
  isCurriculum,
  isRun,
  readCurriculum,
  readRun,
  readStatus,
  type Curriculum,
  type Run,
  type Status,
} from '../../population/index.js';

const MAX_DEPTH = 4;

/** A run that cannot be read has an `error` instead, so that it does not hide the others. */
export type Reading =
  { readonly run: Run } | { readonly curriculum: Curriculum } | { readonly error: string };

function entries(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

/** Symbolic links to folders are not followed. A curriculum counts as one run. */
function runFolders(folder: string, depth: number): string[] {
  if (isRun(folder) || isCurriculum(folder)) return [folder];
  if (depth === MAX_DEPTH) return [];
  return entries(folder)
    .filter((entry) => entry.isDirectory() && !/^(\.|node_modules$)/.test(entry.name))
    .flatMap(({ name }) => runFolders(join(folder, name), depth + 1));
}

/** Every file that reading the run may open. */
function runFiles(folder: string): string[] {
  const within = (path: string): string[] => entries(path).map(({ name }) => join(path, name));
  const stages = within(join(folder, isCurriculum(folder) ? 'rounds' : 'iterations'));
  const files = [...within(folder), ...stages.flatMap(within)];
  return files.filter((path) => path.endsWith('.json') && basename(path) !== 'status.json');
}

export class Catalogue {
  private readonly root: string;
  private readonly readings = new Map<string, { stamp: string; reading: Reading }>();

  constructor(folder: string) {
    if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
      throw new Error(`${folder} is not a folder. Give a run, or a folder that holds runs.`);
    }
    this.root = realpathSync(folder);
  }

  get name(): string {
    return basename(this.root);
  }

  /** Whether the path exists and, with every link resolved, lies in the served folder. */
  holds(path: string): boolean {
    try {
      const route = relative(this.root, realpathSync(path));
      return route.split(sep)[0] !== '..' && !isAbsolute(route);
    } catch {
      return false;
    }
  }

  /** Whether a folder and all that it links to lie in the served folder. */
  holdsAll(folder: string): boolean {
    const isContained = (entry: Dirent): boolean => {
      const path = join(folder, entry.name);
      if (entry.isSymbolicLink()) return this.holds(path) && statSync(path).isFile();
      return !entry.isDirectory() || this.holdsAll(path);
    };
    return this.holds(folder) && entries(folder).every(isContained);
  }

  /** Each run's folder, by its name: its path from the served folder. */
  folders(): Map<string, string> {
    const found = runFolders(this.root, 0).sort(new Intl.Collator('en', { numeric: true }).compare);
    for (const folder of this.readings.keys()) {
      if (!found.includes(folder)) this.readings.delete(folder);
    }
    return new Map(
      found.map((folder) => [
        relative(this.root, folder).split(sep).join('/') || this.name,
        folder,
      ]),
    );
  }

  /** A curriculum has the status of the task that it is at. */
  status(folder: string): Status | undefined {
    if (isCurriculum(folder)) {
      const runs = runFolders(join(folder, 'rounds'), 0);
      return runs.map((run) => this.status(run)).find(Boolean);
    }
    return this.holds(join(folder, 'status.json')) ? readStatus(folder) : undefined;
  }

  private open(folder: string): Reading {
    if (!isCurriculum(folder)) return { run: readRun(folder) };
    const curriculum = readCurriculum(folder);
    const runs = (curriculum.rounds.at(-1)?.champions ?? []).map(({ run }) => join(folder, run));
    if (runs.some((run) => isRun(run) && !this.holdsAll(run))) {
      throw new Error(
        'A run of this curriculum lies outside the served folder, or links out of it.',
      );
    }
    return { curriculum };
  }

  /** The same object for as long as the run's files stay as they are. */
  read(folder: string): Reading {
    try {
      const stamps = runFiles(folder).map((path) => {
        if (!this.holds(path)) {
          throw new Error('A file of this run is a link that leads out of the served folder.');
        }
        const { mtimeMs, size } = statSync(path);
        return `${path} ${mtimeMs} ${size}`;
      });
      const stamp = stamps.join('\n');
      if (this.readings.get(folder)?.stamp !== stamp) {
        this.readings.set(folder, { stamp, reading: this.open(folder) });
      }
      return this.readings.get(folder)!.reading;
    } catch (error) {
      return { error: (error as Error).message.replaceAll(this.root, this.name) };
    }
  }
}
