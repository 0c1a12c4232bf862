import type { Overrides } from '../../population/index.js';
import { withDefaultPreset } from './default-preset.js';

test.each<[Overrides, string | undefined]>([
  [{}, 'raven'],
  [{ seed: 3, include: ['(orbit down (group (orbit right pick)))'] }, 'raven'],
  [{ preset: 'standard' }, 'standard'],
  [{ network: 'paper' }, undefined],
  [{ include: ['(push (add (connect identity)))'] }, undefined],
  [{ data: { scramble: 0 } }, undefined],
  [{ grid: { rows: 2, columns: 3 } }, undefined],
])('with raven as the default, %j has the preset %s', (given, preset) => {
  expect(withDefaultPreset(given, 'raven')).toEqual({ ...given, preset });
});
