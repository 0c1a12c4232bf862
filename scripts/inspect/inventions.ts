// An invention, whether it is of a run, a curriculum or a library file.
import { sort } from 'd3';
import { type Definition, labelsOf, signatureOf } from '../../results/index.js';
import { drawExample } from './drawing.js';
import { fields, fixed, hanging } from './layout.js';

export const labelled = ({ label, retired }: Definition): string =>
  [label, retired && '(retired)'].filter(Boolean).join(' ');

/** `more` has the fields that depend on who uses the library. */
export function describeDefinition(
  invention: Definition,
  all: readonly Definition[],
  more: Record<string, string | undefined> = {},
): string {
  const { name, label, sentence, type, reading, weight, retired, effect, example } = invention;
  const labels = labelsOf(all);
  const names = (list: readonly string[]): string => list.map((one) => labels.get(one)).join(', ');
  const where = effect?.setup.length ? `after ${effect.setup.join(' > ')}` : 'at the start';
  const title = `${label ? `${name}: ` : ''}${signatureOf(invention)}${retired ? ' (retired)' : ''}`;
  return [
    hanging('', title, '  '),
    sentence && hanging('  ', sentence),
    example && drawExample(example),
    fields({
      body: reading.body,
      expansion: reading.expansion === reading.body ? undefined : reading.expansion,
      effect: effect && `${where}: ${effect.description}`,
      type,
      weight: retired ? undefined : fixed(weight),
      'builds on': names(invention.buildsOn),
      'used by': names(invention.usedBy),
      ...more,
    }),
  ]
    .filter(Boolean)
    .join('\n');
}

/** With no programs to count uses in, the weights say which are the most useful. */
export function describeLibrary(all: readonly Definition[]): string {
  const ordered = sort(
    all,
    ({ retired }) => Number(retired),
    ({ weight }) => -weight,
  );
  return (
    ordered.map((one) => describeDefinition(one, all)).join('\n\n') ||
    'This library has no inventions.'
  );
}
