import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '../../scripts/gssnn.fixture.js';
import { combineOverrides, conflicts } from '../settings/settings.js';
import { readRun } from './run.js';

const scratch = scratchFolder();
const header = JSON.parse(readFileSync(new URL('version-2/run.json', import.meta.url), 'utf8'));

function settingsRead(version, data) {
  const settings = combineOverrides(header.settings, {
    data,
    relational: { grid: { rows: 3, columns: 3 } },
  });
  writeFileSync(join(scratch, 'run.json'), JSON.stringify({ ...header, version, settings }));
  return readRun(scratch).settings;
}

test.each([
  [2, { task: 'choice', puzzles: null }, 'simple'],
  [2, { task: 'correctness', puzzles: { preset: 'raven' } }, 'simple'],
  [2, { task: 'correctness', puzzles: null }, undefined],
  [2, { task: 'choice', folder: 'puzzles', puzzles: null }, undefined],
  [3, { task: 'choice', puzzles: null }, undefined],
])(
  'a run of format %i on %j has the drawing %s, and resumes with those',
  (version, data, drawing) => {
    const settings = settingsRead(version, data);
    expect(settings.data.puzzles?.drawing).toBe(drawing);
    expect(conflicts(settings, { data })).toEqual([]);
  },
);

test('an older run does not resume with the other drawing', () => {
  const settings = settingsRead(2, { task: 'choice' });
  expect(conflicts(settings, { data: { puzzles: { drawing: 'original' } } })).toEqual([
    'data.puzzles.drawing is "simple", not "original"',
  ]);
});
