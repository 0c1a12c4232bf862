/** A preset and the user's changes to it, as a config file gives them. */
import { closest } from 'fastest-levenshtein';
import { z } from 'zod';
import { checkSettings } from './feasibility.js';
import { layoutNames } from './layouts.js';
import { levelValues, ruleNames } from './puzzle.js';
import { panelSize } from './render.js';
import {
  drawings,
  type ImageSettings,
  type LayoutShare,
  type PresetName,
  presetNames,
  puzzlePresets,
  type PuzzleSettings,
} from './settings.js';

/** A strict object of optional keys, which suggests the nearest for one that it lacks. */
function options<Shape extends z.ZodRawShape>(
  shape: Shape,
): z.ZodObject<{ -readonly [Key in keyof Shape]: z.ZodOptional<Shape[Key]> }, z.core.$strict> {
  const error = (issue: z.core.$ZodRawIssue): string | undefined =>
    issue.code === 'unrecognized_keys'
      ? `there is no key ${issue.keys[0]}; the nearest is ${closest(issue.keys[0], Object.keys(shape))}`
      : undefined;
  return z.strictObject(shape, { error }).partial();
}

const whole = (least: number, most: number): z.ZodInt => z.int().min(least).max(most);

const levels = (least: number, most: number): z.ZodType<readonly [number, number]> =>
  z
    .tuple([whole(least, most), whole(least, most)])
    .refine(([from, to]) => from <= to, 'the least level comes first');

const bounds = options({
  number: levels(0, 8),
  type: levels(1, 5),
  size: levels(0, 5),
  color: levels(0, 9),
});

const ruleName = z.enum(ruleNames);
const rules = z.array(ruleName).readonly();
const share = z.number().min(0).max(1e6);
const layout = z.union(
  [share, options({ share, bounds: z.union([bounds, z.array(bounds).readonly()]) })],
  'give a share of 0 or more, or an object such as {"share": 1, "bounds": {"size": [3, 5]}}',
);

export const puzzleOverridesSchema = options({
  preset: z.enum(presetNames),
  drawing: z.enum(drawings),
  layouts: options(
    Object.fromEntries(layoutNames.map((name) => [name, layout])) as Record<
      (typeof layoutNames)[number],
      typeof layout
    >,
  ),
  rules: options({
    number: rules,
    position: rules,
    type: z.array(ruleName.exclude(['arithmetic'])).readonly(),
    size: rules,
    color: rules,
  }),
  bounds,
  angles: z.array(z.literal(levelValues.angle)).min(1).readonly(),
  backgrounds: z.array(whole(0, 255)).min(1).readonly(),
  alternatives: whole(0, 100),
  image: options({
    size: whole(24, 4096),
    panelSize: whole(8, 1024),
    lineWidth: whole(0, 64),
    outlineWidth: whole(0, 64),
  }).refine(
    (image) => image.size === undefined || image.panelSize === undefined,
    'give size or panelSize, not both',
  ),
});

export type PuzzleOverrides = z.infer<typeof puzzleOverridesSchema>;

/** A layout's own bounds win over the general ones, and those over the preset's. */
function layoutsOf(preset: PuzzleSettings, overrides: PuzzleOverrides): LayoutShare[] {
  const mix =
    overrides.layouts ?? Object.fromEntries(preset.layouts.map((one) => [one.name, one.share]));
  return layoutNames.flatMap((name) => {
    const given = mix[name] ?? 0;
    const { share = 1, bounds: own = {} } = typeof given === 'number' ? { share: given } : given;
    const general = {
      ...preset.layouts.find((one) => one.name === name)?.bounds,
      ...overrides.bounds,
    };
    const bounds =
      'length' in own ? own.map((one) => ({ ...general, ...one })) : { ...general, ...own };
    return share === 0 ? [] : [{ name, share, ...(Object.keys(bounds).length > 0 && { bounds }) }];
  });
}

function imageOf(preset: PuzzleSettings, { image = {} }: PuzzleOverrides): ImageSettings {
  const { lineWidth = preset.image.lineWidth, outlineWidth = preset.image.outlineWidth } = image;
  // The original format stores panels, so there it is their size that other changes leave alone.
  const panel = image.panelSize ?? (preset.choices && panelSize(preset.image));
  const size = image.size ?? (panel ? 3 * panel + 2 * lineWidth : preset.image.size);
  return { size, lineWidth, outlineWidth };
}

/** A preset with changes, or an error that says why no puzzles can be made from them. */
export function puzzleSettings(
  given: PuzzleOverrides = {},
  defaultPreset: PresetName = 'paper',
): PuzzleSettings {
  const { data: overrides, error } = puzzleOverridesSchema.safeParse(given);
  if (error !== undefined) {
    const [{ path, message }] = error.issues;
    const where = path.length > 0 ? ` at ${path.join('.')}` : '';
    throw new Error(`The puzzle settings are wrong${where} (${message}).`);
  }
  const { distribution, ...preset } = puzzlePresets[overrides.preset ?? defaultPreset];
  const isOriginal = (overrides.drawing ?? distribution) === 'original';
  if (isOriginal && preset.choices === undefined) {
    throw new Error(
      'The original drawing is for puzzles of eight choices. Use the raven or i-raven preset, ' +
        'or leave the drawing out.',
    );
  }
  const settings: PuzzleSettings = {
    ...preset,
    layouts: layoutsOf(preset, overrides),
    rules: { ...preset.rules, ...overrides.rules },
    angles: overrides.angles?.map((angle) => levelValues.angle.indexOf(angle)) ?? preset.angles,
    backgrounds: overrides.backgrounds ?? preset.backgrounds,
    alternatives: overrides.alternatives ?? preset.alternatives,
    ...(isOriginal && { distribution: 'original' }),
    image: { ...imageOf(preset, overrides), ...(isOriginal && { edges: 'grey' }) },
  };
  checkSettings(settings);
  return settings;
}
