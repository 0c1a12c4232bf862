// A curriculum's config file: a run's settings for all the tasks, with `rounds` and `tasks`.
import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { closest } from 'fastest-levenshtein';
import { isRecord, readJson } from '../../dsl/index.js';
import {
  type CurriculumOverrides,
  type CurriculumTask,
  curriculumTaskNames,
} from '../../population/index.js';
import { parseGrid } from './options.js';
import { readConfig } from './settings.js';

/** `task`, `folder` and `grid` may be written as their flags are, and so may a folder as `data`. */
function spelledOut({ task, folder, data, grid, ...rest }: Record<string, unknown>): object {
  const inner = typeof data === 'string' ? { folder: data } : data;
  const short = { ...(task !== undefined && { task }), ...(folder !== undefined && { folder }) };
  return {
    ...rest,
    ...(inner !== undefined && { data: inner }),
    ...(Object.keys(short).length > 0 && { data: { ...Object(inner), ...short } }),
    ...(grid !== undefined && { grid: typeof grid === 'string' ? gridIn(grid) : grid }),
  };
}

function gridIn(text: string): object {
  try {
    return parseGrid(text);
  } catch (cause) {
    throw new Error(`"grid" cannot be ${JSON.stringify(text)}. ${(cause as Error).message}`, {
      cause,
    });
  }
}

/** Whatever is neither a name nor an object is left for the library to refuse. */
async function taskIn(path: string, task: unknown): Promise<CurriculumTask> {
  if (isRecord(task)) return readConfig(path, spelledOut(task));
  if (typeof task !== 'string' || task === '' || curriculumTaskNames.includes(task))
    return task as string;
  const folder = resolve(dirname(path), task);
  if (existsSync(folder)) return folder;
  throw new Error(
    `${path} lists ${JSON.stringify(task)}, which is neither a task nor a folder beside it. ` +
      `Did you mean ${closest(task, curriculumTaskNames)}?`,
  );
}

/** The file may also hold the list of tasks alone. */
export async function readCurriculumConfig(path: string): Promise<CurriculumOverrides> {
  const json = readJson(path);
  const whole = Array.isArray(json) ? { tasks: json } : json;
  if (!isRecord(whole)) {
    throw new Error(`${path} must hold a JSON object, such as {"tasks": ["rows", "mirror"]}.`);
  }
  const { tasks, ...shared } = whole;
  return {
    ...(await readConfig(path, spelledOut(shared))),
    tasks: Array.isArray(tasks)
      ? await Promise.all(tasks.map((task) => taskIn(path, task)))
      : (tasks as undefined),
  };
}
