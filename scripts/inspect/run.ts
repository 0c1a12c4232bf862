import { sum } from 'd3';
import {
  describeVerdict,
  type InventionRecord,
  mostUsefulFirst,
  type RunRecord,
} from '../../results/index.js';
import { describeRivals } from '../terminal/rule.js';
import { describeSurvey } from '../terminal/survey.js';
import { describeDefinition, labelled } from './inventions.js';
import { fitted, fixed, hanging } from './layout.js';

export function describeUsed(invention: InventionRecord, all: readonly InventionRecord[]): string {
  const { born, uses, indirectUses } = invention;
  return describeDefinition(invention, all, {
    learned: born > 0 ? `in iteration ${born}` : 'before this run',
    uses: `${uses.join(' ')} by iteration`,
    indirect: sum(indirectUses) > 0 ? `${indirectUses.join(' ')} through others` : undefined,
  });
}

function inventionTable(inventions: readonly InventionRecord[]): string {
  const rows = inventions.map((one) => {
    const { name, born, weight, uses, indirectUses, inChampion } = one;
    return [
      name,
      born,
      fixed(weight),
      sum(uses),
      sum(indirectUses),
      inChampion ? 'yes' : '',
      labelled(one),
    ];
  });
  const last = inventions.some(({ label }) => label) ? 'label' : '';
  return fitted([
    ['invention', 'born', 'weight', 'uses', 'indirect', 'in champion', last],
    ...rows,
  ]);
}

/** A rule among objects comes first. */
export function describeRun(record: RunRecord, isRule = false): string {
  const { finished, iterations, champion, sentence, members, data, verdict } = record;
  if (iterations === 0) return 'No iteration has finished yet, so there is nothing to inspect.';
  const inventions = mostUsefulFirst(record.inventions);
  const closing = [
    `${finished ? 'Finished' : 'Unfinished'} at iteration ${iterations}, with ${members.length} members scored.`,
    `The ${finished ? 'champion' : 'fittest so far'} is member ${champion}.`,
    ...(verdict ? describeVerdict(verdict) : []),
    'See it with --champion, another with --member ID, and all with --members.',
  ];
  const { rivals, rivalry } = record;
  const told = sentence ? [hanging('', sentence)] : [];
  return [
    ...(isRule ? told : []),
    ...(rivals ? [describeRivals(rivalry!, rivals)] : []),
    ...(data ? [describeSurvey(data)] : []),
    ...inventions.map((one) => describeUsed(one, inventions)),
    inventions.length > 0 ? inventionTable(inventions) : 'This run has learned no inventions.',
    ...(isRule ? [] : told),
    hanging('', closing.join(' ')),
  ].join('\n\n');
}
