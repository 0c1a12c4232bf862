// A rule among objects as text for people: its sentence, its rivals, and what it finds in a picture.
import type { Finding, Rival } from '../../population/index.js';
import { hanging } from '../inspect/layout.js';

const MOST_LISTED = 8;

const percent = (share: number): string => `${Math.round(100 * share)}%`;

export function describeRivals(rivalry: string, rivals: readonly Rival[]): string {
  const lines = rivals.map(({ rule, weight, train }, at) =>
    hanging(
      `  ${at + 1}. `,
      `${rule} (weight ${percent(weight)}; training accuracy ${train.toFixed(3)})`,
    ),
  );
  return [hanging('', rivalry), ...lines].join('\n');
}

export function describeFindings(tests: readonly Finding[]): string[] {
  return tests.flatMap(({ finding, detail, objects, evidence, letter }) => {
    const places = objects.slice(0, MOST_LISTED).map(({ x, y }) => `(${x}, ${y})`);
    const more = objects.length > MOST_LISTED ? ` and ${objects.length - MOST_LISTED} more` : '';
    return [
      hanging(letter ? `  ${letter}: ` : '  ', finding),
      hanging('    ', detail),
      ...(evidence || objects.length === 0
        ? []
        : [hanging('    ', `decided by the objects at ${places.join(', ')}${more}`)]),
    ];
  });
}
