import { counted } from '../../dsl/index.js';
import type { Curriculum } from '../../population/index.js';
import {
  type CurriculumRecord,
  mostUsefulFirst,
  type SharedInvention,
} from '../../results/index.js';
import { describeDefinition, labelled } from './inventions.js';
import { fields, fitted, fixed, hanging } from './layout.js';

export function describeShared(
  invention: SharedInvention,
  all: readonly SharedInvention[],
): string {
  const { born, tasks, indirectTasks } = invention;
  return describeDefinition(invention, all, {
    learned: born > 0 ? `in round ${born}` : 'before this curriculum',
    tasks:
      tasks.length > 0
        ? tasks.filter((task) => !indirectTasks.includes(task)).join(', ')
        : 'no champion uses it',
    indirect: indirectTasks.join(', '),
  });
}

function describeChampion(champion: CurriculumRecord['champions'][number]): string {
  const { task, grid, test, sentence, reading, relations, run } = champion;
  const lost = relations.flatMap(({ label, lost }) =>
    lost === undefined ? [] : `${fixed(lost)} without ${label}`,
  );
  return [
    hanging('', `${task} (${grid.rows}x${grid.columns}): test accuracy ${fixed(test)}`),
    hanging('  ', sentence),
    fields({ reads: reading, 'accuracy lost': lost.join(', '), run }),
  ].join('\n');
}

function roundsTable({ rounds }: CurriculumRecord): string {
  const rows = rounds.map(({ index, test, screened, trainings, learned }) => {
    return [index, fixed(test), screened, trainings, learned.join(', ')];
  });
  return fitted([['round', 'mean test', 'programs scored', 'models trained', 'learned'], ...rows]);
}

export function describeCurriculum({ settings }: Curriculum, record: CurriculumRecord): string {
  const { finished, rounds, champions } = record;
  if (rounds.length === 0) return 'No round has finished yet, so there is nothing to inspect.';
  const inventions = mostUsefulFirst(record.inventions);
  const rows = inventions.map((one) => [
    one.name,
    one.born,
    fixed(one.weight),
    one.tasks.length,
    labelled(one),
  ]);
  const closing =
    `${finished ? 'Finished' : 'Unfinished'} at round ${rounds.length} of ${settings.rounds}, with ` +
    `${counted(champions.length, 'task')}. See one invention with --invention NAME, and a task's members by inspecting its run.`;
  return [
    `Champions of round ${rounds.length}`,
    ...champions.map(describeChampion),
    ...(rows.length > 0
      ? [
          'Inventions, the most useful first',
          ...inventions.map((one) => describeShared(one, inventions)),
          fitted([['invention', 'round', 'weight', 'tasks', 'label'], ...rows]),
        ]
      : ['This curriculum has learned no inventions.']),
    roundsTable(record),
    hanging('', closing),
  ].join('\n\n');
}
