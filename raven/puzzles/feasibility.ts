/** Finds, before anything is generated, the settings under which some puzzle could not be. */
import { range, sum } from 'd3';
import { DOUBLINGS } from './combinations.js';
import { generatePuzzle } from './generate.js';
import { type Component, layouts, type LevelBounds } from './layouts.js';
import { levelsIn } from './levels.js';
import { allPositions, countsOf } from './positions.js';
import { shapeAttributes } from './puzzle.js';
import { panelSize } from './render.js';
import { fittingRules } from './rules.js';
import { componentsOf, type LayoutShare, type PuzzleSettings } from './settings.js';

const LEAST_PANEL = 8;
const LARGE_PANEL = 100;

function checkBounds({ bounds }: Component, own: LevelBounds, which: string): void {
  for (const attribute of ['number', ...shapeAttributes] as const) {
    if (bounds[attribute][0] <= bounds[attribute][1]) continue;
    throw new Error(
      `The bounds on ${attribute} leave no level for ${which}, which has only levels ` +
        `${own[attribute].join(' to ')}. Widen them, or give it bounds of its own.`,
    );
  }
}

/** How many values each attribute is sure to offer, whatever the rules and the answer are. */
function valueCounts(component: Component): number[] {
  const counts = countsOf(component);
  return [
    counts.length > 1 ? counts.length : allPositions(component, counts[0]).length,
    ...shapeAttributes.map((attribute) => levelsIn(component.bounds[attribute]).length),
  ];
}

function checkWrongAnswers(components: readonly Component[], settings: PuzzleSettings): void {
  const values = components.flatMap(valueCounts);
  const possible =
    settings.choices === 'i-raven'
      ? 2 **
          Math.min(
            DOUBLINGS,
            sum(values, (count) => Math.floor(Math.log2(count))),
          ) -
        1
      : sum(values, (count) => count - 1);
  if (possible < settings.alternatives) {
    throw new Error(
      `The bounds leave only ${possible} wrong answers, and ${settings.alternatives} are needed. ` +
        'Widen them.',
    );
  }
}

function checkLayout(layout: LayoutShare, settings: PuzzleSettings): void {
  const own = layouts[layout.name].components;
  if (Array.isArray(layout.bounds) && layout.bounds.length !== own.length) {
    throw new Error(`A list of bounds needs an entry for each component. Give ${own.length}.`);
  }
  const components = componentsOf(layout);
  components.forEach((component, at) => {
    const which = own.length === 1 ? 'this layout' : `its ${['first', 'second'][at]} component`;
    checkBounds(component, own[at].bounds, which);
    fittingRules(settings.rules, component);
  });
  checkWrongAnswers(components, settings);
  // Only drawing shows whether wrong answers look different, which is in doubt in a small panel.
  const trials = panelSize(settings.image) < LARGE_PANEL ? 20 : 1;
  const alone = { ...settings, layouts: [layout] };
  for (const index of range(trials)) generatePuzzle(alone, 0, index);
}

export function checkSettings(settings: PuzzleSettings): void {
  const { choices, alternatives, image } = settings;
  if (!settings.layouts.some(({ share }) => share > 0)) {
    throw new Error('No layout has a share. Give at least one a share above 0.');
  }
  if (choices !== undefined && alternatives !== 7) {
    throw new Error(
      `A puzzle of the ${choices} preset has 7 alternatives, not ${alternatives}. ` +
        'Use the paper preset for another number.',
    );
  }
  if (panelSize(image) < LEAST_PANEL) {
    throw new Error(
      `The image leaves panels under ${LEAST_PANEL} pixels wide. Enlarge it or thin its lines.`,
    );
  }
  for (const layout of settings.layouts) {
    try {
      checkLayout(layout, settings);
    } catch (cause) {
      throw new Error(`${layout.name}: ${(cause as Error).message}`, { cause });
    }
  }
}
