import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { brokenRules, type Matrix } from './checker.fixture.js';

const reference = fileURLToPath(new URL('../../../shared/reference/raven', import.meta.url));

/** A four-slot matrix under one rule. A value is a level or a count, or the digits of slots. */
function matrix(attribute, name, text: string): Matrix {
  const panels = text.split(/[ /]+/).map((value) => {
    const slots = { position: [...value], number: [...'0123'.slice(0, +value)] }[attribute] ?? '0';
    return [[...slots].map((slot) => ({ slot: +slot, [attribute]: +value }))];
  });
  return { layout: 'distribute_four', rules: [[{ attribute, name }]], panels } as never;
}

test.each([
  ['type', 'constant', '1 1 1 / 4 4 4 / 2 2', '2', '1'],
  ['color', 'progression', '0 2 4 / 5 7 9 / 1 3', '5', '4'],
  ['color', 'arithmetic', '5 2 3 / 4 0 4 / 6 3', '3', '9'],
  ['size', 'arithmetic', '0 0 1 / 1 2 4 / 2 2', '5', '4'],
  ['size', 'distribute-three', '0 2 5 / 5 0 2 / 2 5', '0', '2'],
  ['number', 'arithmetic', '1 2 3 / 2 2 4 / 1 1', '2', '3'],
  ['position', 'progression', '03 01 12 / 2 3 0 / 23 03', '01', '23'],
  ['position', 'arithmetic', '01 1 0 / 123 03 12 / 02 23', '0', '023'],
])('%s %s: %s ends in %s and not %s', (attribute, name, context, right, wrong) => {
  expect(brokenRules(matrix(attribute, name, `${context} ${right}`))).toEqual([]);
  expect(brokenRules(matrix(attribute, name, `${context} ${wrong}`))).toEqual([`0:${attribute}`]);
});

function readOriginal(file: string) {
  const xml = readFileSync(join(reference, file), 'utf8');
  const parts = (text: string, tag: string) => text.split(new RegExp(`<${tag}[ >]`)).slice(1);
  const field = (text: string, key: string) => new RegExp(`\\b${key}="([^"]*)"`).exec(text)![1];
  const panels = parts(xml, 'Panel').map((panel) =>
    parts(panel, 'Layout').map((layout) => {
      const slots = JSON.parse(field(layout, 'Position')).map(String);
      return parts(layout, 'Entity').map((entity) => ({
        slot: slots.indexOf(String(JSON.parse(field(entity, 'bbox')))),
        type: +field(entity, 'Type'),
        size: +field(entity, 'Size'),
        color: +field(entity, 'Color'),
        angle: +field(entity, 'Angle'),
      }));
    }),
  );
  const rules = parts(xml, 'Rule_Group').map((group) =>
    parts(group, 'Rule').map((rule) => ({
      attribute: field(rule, 'attr').toLowerCase(),
      name: field(rule, 'name').toLowerCase().replace('_', '-'),
    })),
  ) as Matrix['rules'];
  const mixed = parts(parts(xml, 'Panel')[0], 'Layout').map(
    (layout) => field(layout, 'Uniformity') !== '3',
  );
  return { layout: basename(dirname(file)), rules, panels, mixed };
}

(existsSync(reference) ? test : test.skip)('one choice completes each original puzzle', () => {
  const files = readdirSync(reference, { recursive: true, encoding: 'utf8' });
  const accepted = files
    .filter((file) => file.endsWith('.xml'))
    .map(readOriginal)
    .map(({ panels, mixed, ...puzzle }) =>
      panels.slice(8).filter((choice) => {
        return (
          brokenRules({ ...puzzle, panels: [...panels.slice(0, 8), choice] }, mixed).length === 0
        );
      }),
    );
  expect(accepted.map((choices) => choices.length)).toEqual(Array(21).fill(1));
});
