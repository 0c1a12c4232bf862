import { familyOf, networkNamed, type Overrides, resolveSettings } from '../../population/index.js';

/** A default preset is for the calls that it suits. Any other gets what plain `evolve` gives it. */
export function withDefaultPreset(given: Overrides, preset: Overrides['preset']): Overrides {
  const isSettled =
    preset === undefined ||
    given.preset !== undefined ||
    !familyOf({ network: networkNamed(given) ?? 'relational' })?.openScorer ||
    (given.data?.scramble ?? null) !== null;
  if (isSettled) return given;
  const preferred = { ...given, preset };
  try {
    resolveSettings(preferred);
    return preferred;
  } catch {
    // Such as a grid that the preset's task cannot have. A real mistake is reported when the run starts.
    return given;
  }
}
