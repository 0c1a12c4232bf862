// A misspelt option would otherwise be passed over, and the call would run on its defaults.
import { closest } from 'fastest-levenshtein';
import { settingsSchema } from './schema.js';

export function checkOptions(caller: string, options: object, known: readonly string[]): void {
  const [name] =
    Object.entries(options).find(([key, value]) => value !== undefined && !known.includes(key)) ??
    [];
  if (name === undefined) return;
  const remedy =
    name in settingsSchema.shape
      ? `Give it as settings: { ${name} }.`
      : `Did you mean "${closest(name, known)}"?`;
  throw new Error(`${caller} has no option "${name}". ${remedy}`);
}

/** The functions that take settings accept one another's options, so that one object serves them all. */
export const runOptions = [
  ...['out', 'settings', 'resume', 'workers', 'queue', 'signal', 'seeds', 'program', 'model'],
  ...[
    'models',
    'sizes',
    'holdOuts',
    'holdOutSize',
    'onEngine',
    'onSurvey',
    'onNotice',
    'onProgress',
  ],
];
