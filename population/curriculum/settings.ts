// From what a user asks of a curriculum to the full settings of each of its tasks.
import { basename } from 'node:path';
import { z } from 'zod';
import { patternTasks, type Task, tasks as taskNames } from '../../raven/index.js';
import { gridOf, hasGroups } from '../families/index.js';
import { withAbsolutePaths } from '../loop/evolve.js';
import { startLibrary } from '../loop/start.js';
import type { Overrides, Settings } from '../settings/schema.js';
import { combineOverrides, conflicts, resolveSettings } from '../settings/settings.js';

/** A task's name, `raven`, `patterns` for all the pattern tasks, a folder, or the settings of a run with a name. */
export type CurriculumTask = string | (Overrides & { readonly name?: string });

/** Any setting of a run holds for all the tasks, unless a task has its own. */
export interface CurriculumOverrides extends Overrides {
  readonly rounds?: number;
  readonly tasks?: readonly CurriculumTask[];
}

export interface CurriculumSettings {
  readonly seed: number;
  readonly rounds: number;
  readonly tasks: readonly { readonly name: string; readonly settings: Settings }[];
}

const DEFAULT_TASKS = ['patterns', 'raven'];
const DEFAULT_ROUNDS = 2;
const [MOST_ROUNDS, MOST_TASKS] = [100, 1000];

/** The tasks have one library, and so cannot differ in these. */
const SHARED_ONLY = ['library', 'primitives', 'compress', 'learning'];

/** A curriculum wants each task's champion, and not its curves, so its runs are small. */
const SMALL: Overrides = {
  network: 'relational',
  population: 4,
  iterations: 2,
  efficiency: [],
  repeats: 0,
  learning: { inventions: 20 },
};
const GENERATED: Overrides = { iterations: 1, data: { validation: 112, test: 224 } };

type Named = Overrides & { readonly name?: string };

/** Any other text in the list of tasks is a folder. */
export const curriculumTaskNames: readonly string[] = [...DEFAULT_TASKS, ...taskNames];

function expanded(task: CurriculumTask): Named[] {
  if (typeof task !== 'string') return [task];
  if (task === 'patterns') return patternTasks.flatMap(expanded);
  if (task === 'raven') return [{ name: task, preset: task }];
  return [{ data: curriculumTaskNames.includes(task) ? { task: task as Task } : { folder: task } }];
}

/** It names a folder on any system. */
function nameFor(given: string | undefined, settings: Settings, isGridGiven: boolean): string {
  const { folder, task } = settings.data;
  const { rows, columns } = gridOf(settings);
  const name =
    given ?? (folder ? basename(folder) : isGridGiven ? `${task}-${rows}x${columns}` : task);
  const safe = name
    .normalize()
    .replace(/[^\p{L}\p{N}_.-]+/gu, '-')
    .replace(/^[.-]+|[.-]+$/g, '');
  return [...safe].slice(0, 60).join('') || 'task';
}

function resolveTask(
  { name, ...own }: Named,
  shared: Overrides,
): CurriculumSettings['tasks'][number] {
  const clash = SHARED_ONLY.find((key) => key in own);
  if (clash) throw new Error(`All tasks share one library. Give "${clash}" beside "tasks".`);
  const asked = combineOverrides(shared, own);
  const small = combineOverrides(SMALL, asked.data?.folder ? {} : GENERATED);
  const settings = resolveSettings(withAbsolutePaths(combineOverrides(small, asked)));
  if (!hasGroups(settings)) {
    throw new Error(
      'A curriculum learns in the grid language. Leave out "network", or give "relational".',
    );
  }
  return { name: nameFor(name, settings, own.grid !== undefined), settings };
}

export function checkRounds(rounds: number): number {
  if (Number.isInteger(rounds) && rounds >= 1 && rounds <= MOST_ROUNDS) return rounds;
  throw new Error(
    `rounds is ${JSON.stringify(rounds)}. Give a whole number from 1 to ${MOST_ROUNDS}.`,
  );
}

const listSchema = z
  .array(z.union([z.string().min(1), z.looseObject({ name: z.string().optional() })]))
  .min(1)
  .max(MOST_TASKS);

function checkList(tasks: readonly CurriculumTask[]): readonly CurriculumTask[] {
  if (listSchema.safeParse(tasks).success) return tasks;
  throw new Error(
    `"tasks" must list 1 to ${MOST_TASKS} tasks, each a name, a folder or an object of settings, as in {"tasks": ["patterns", {"folder": "tiles", "grid": "4x4"}]}.`,
  );
}

/** Checks every task, and looks at its folder, before any is run. */
export function resolveCurriculum(overrides: CurriculumOverrides = {}): CurriculumSettings {
  const { rounds = DEFAULT_ROUNDS, tasks = DEFAULT_TASKS, ...shared } = overrides;
  checkRounds(rounds);
  const taken = new Set<string>();
  const resolved = checkList(tasks).flatMap((task, i) =>
    expanded(task).map((one) => {
      try {
        const { name, settings } = resolveTask(one, shared);
        let free = name;
        // Some file systems do not tell the cases apart.
        for (let copy = 2; taken.has(free.toLowerCase()); copy++) free = `${name}-${copy}`;
        taken.add(free.toLowerCase());
        return { name: free, settings };
      } catch (cause) {
        const which =
          typeof task === 'string' ? task : (task.name ?? task.data?.folder ?? task.data?.task);
        throw new Error(`Task ${i + 1}${which ? ` (${which})` : ''}: ${(cause as Error).message}`, {
          cause,
        });
      }
    }),
  );
  startLibrary(resolved[0].settings);
  return { seed: shared.seed ?? 0, rounds, tasks: resolved };
}

/** A phrase for each override that would change a curriculum that has begun. It may get more rounds. */
export function curriculumConflicts(
  saved: CurriculumSettings,
  overrides: CurriculumOverrides,
): string[] {
  const { rounds, tasks, ...shared } = overrides;
  const asked = tasks && checkList(tasks).flatMap(expanded);
  if (asked && asked.length !== saved.tasks.length) {
    return [`it has ${saved.tasks.length} tasks, not ${asked.length}`];
  }
  const phrases = saved.tasks.flatMap(({ settings }, i) => {
    const own = Object.entries(asked?.[i] ?? {}).filter(([key]) => key !== 'name');
    return conflicts(
      settings,
      withAbsolutePaths(combineOverrides(shared, Object.fromEntries(own))),
    );
  });
  if (rounds !== undefined && rounds < saved.rounds)
    phrases.push(`rounds is ${saved.rounds}, not ${rounds}`);
  return [...new Set(phrases)];
}
