import type { GraphData } from '../graphs/graph.js';
import { keyOfRelations } from '../grid/keys.js';
import { relationGraph } from '../grid/relations.js';
import { statementsOf } from '../grid/statements.js';
import { isWhole } from '../grid/whole.js';
import type { Language } from '../language.js';
import { equallyLikely } from '../libraries/entries.js';
import { withinStack } from '../terms/limits.js';
import { arrow, type ConstantKind, taking, type Type } from '../terms/type.js';
import { plainConditions } from './conditions.js';
import { constantTaken } from './constants.js';
import { exampleScene } from './figures.js';
import { type ScenePart, scenePartsOf } from './parts.js';
import { type Scene, sceneAmounts, sceneAspects } from './scene.js';

const typed = (names: Iterable<string>, type: Type): [string, { type: Type }][] =>
  [...names].map((name) => [name, { type }]);

const testOn = (kind: ConstantKind): Type => arrow({ kind }, { kind: 'test' });

const primitives = new Map([
  ...typed(['identity'], taking(0)),
  ...typed(['each', 'group'], taking(2)),
  ...typed(['orbit'], taking(3)),
  ...typed(['pick', 'contents', 'others', 'outer', 'mirror', 'flip', 'another'], taking(1)),
  ...[...constantTaken].flatMap(([name, kind]) => typed([name], arrow({ kind }, taking(1)))),
  ...typed(sceneAspects, { kind: 'aspect' }),
  ...typed(sceneAmounts, { kind: 'amount' }),
  ...typed(plainConditions.keys(), { kind: 'test' }),
  ...typed(['not'], testOn('test')),
  ...typed(['same'], testOn('aspect')),
  ...typed(['more', 'less'], testOn('amount')),
]);

/** The words for objects, equally likely. */
export const objectLibrary = equallyLikely(primitives);

function graphOn(scene: Scene, parts: readonly ScenePart[]): GraphData {
  const relations = parts.map((part) => part.groupsOn(scene));
  const { nodes, edges } = relationGraph(relations, { rows: 1, columns: scene.count });
  return {
    nodes,
    edges,
    parts: parts.map(({ text }) => text),
    partKeys: parts.map(({ key }) => key),
  };
}

export const objectLanguage: Language = {
  name: 'objects',
  primitives,
  library: objectLibrary,
  brief: true,
  isWhole,
  run: (program, { scene = exampleScene }) =>
    withinStack('The program', () => {
      const parts = scenePartsOf(statementsOf(program));
      return { valid: parts.length > 0, graph: graphOn(scene, parts) };
    }),
  identity: () => ({ kind: 'parts' }),
  key: ({ partKeys = [] }) => keyOfRelations(partKeys),
  // No other words are sure to do in every picture what a user's primitive does.
  plain: (program) => program,
};
