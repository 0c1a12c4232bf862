// The scenes network. Its logits are those of a rule that was fitted without gradients, and a residual
// that messages over each picture's graph learn.
import { compilePart, type Library, MOST_OBJECTS } from '../../../dsl/index.js';
import { type Inputs, rowsIn, type Table, zeros } from '../../model/arrays.js';
import type { Model, Problem } from '../../model/model.js';
import tf from '../../tf.cjs';
import { openJudge } from '../rules/judge.js';
import { lessonOf, ruleKindOf, scenesOf } from '../table.js';
import { graphWidth, messageLogits, messageWeights, writeGraph } from './messages.js';
import { columnsOfPart, ruledLogits, ruleWeights, writeColumns } from './ruled.js';

/** With no `hidden` channels it is the rule alone. Only a user's primitives need the library. */
export function scenesModel(
  { hidden }: { readonly hidden: number },
  problem: Problem,
  parts: readonly string[],
  library?: Library,
): Model {
  const { outputs, objects = MOST_OBJECTS } = problem;
  const kind = ruleKindOf(problem);
  const scenes = kind === 'odd-one-out' ? outputs : 1;
  const sizes = { parts: parts.length, objects, hidden, scenes, logits: outputs / scenes };
  const compiled = parts.map((part) => compilePart(part, library));
  // A scene's features are what the rule reads, and then its graph.
  const ruled = 1 + parts.length * columnsOfPart(kind);
  const width = ruled + (hidden > 0 ? graphWidth(sizes) : 0);

  function featuresOf(examples: Inputs): Table {
    const all = scenesOf(examples);
    const table = zeros([all.length, scenes, width]);
    rowsIn(table.data, scenes * width).forEach((values, at) => {
      const [example, rows] = [all[at], rowsIn(values, width)];
      const groups = compiled.map((part) => example.map((scene) => part.groupsOn(scene)));
      groups.forEach((ofPart, part) => {
        const places = rows.map((row) => row.subarray(1 + part * columnsOfPart(kind)));
        writeColumns(kind, example, ofPart, places);
      });
      rows.forEach((row, scene) => {
        row[0] = 1;
        const own = groups.map((ofPart) => ofPart[scene]);
        if (hidden > 0) writeGraph(sizes, example[scene], own, row.subarray(ruled));
      });
    });
    return table;
  }
  const known = new WeakMap<Inputs['tables'], Table>();

  return {
    key: `scenes${JSON.stringify(sizes)}`,
    problem,
    weights: hidden > 0 ? messageWeights(sizes) : {},
    structure: {},
    source(examples) {
      if (!known.has(examples.tables)) known.set(examples.tables, featuresOf(examples));
      return known.get(examples.tables)!;
    },
    exported: {
      name: 'scenes',
      description:
        'the measures and groups of each picture\'s objects, since finding those cannot go inside an ONNX graph; "gssnn export RUN --segment IMAGE..." makes them from images',
    },
    ...(hidden > 0 && { ruleAlone: scenesModel({ hidden: 0 }, problem, parts, library) }),
    ruleOn(examples, rows) {
      // The program as a whole has paid for its parts.
      const free = parts.map(() => 0);
      const fitted = openJudge(lessonOf(problem, examples, rows), library).fit(parts, free);
      return { ...fitted, weights: ruleWeights(fitted.rule, parts, outputs) };
    },
    forward(weights, { features }) {
      const rows = tf.reshape(features, [-1, width]);
      if (hidden === 0) return ruledLogits(weights, rows, outputs);
      return tf.add(
        ruledLogits(weights, tf.slice(rows, [0, 0], [-1, ruled]), outputs),
        messageLogits(weights, tf.slice(rows, [0, ruled], [-1, -1]), sizes),
      );
    },
  };
}
