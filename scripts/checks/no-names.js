// An ESLint rule that refuses to ask which family, language, encoder, task or source something is,
// outside the folder that defines those. The remedy is to give the interface the fact that is wanted.
import { relative, sep } from 'node:path';

/** A preset, a path or the choice of regions may be spelt like one of the names, and is no seam. */
const UNRELATED = /\b(preset|path|regions)$/i;

export default {
  meta: { type: 'problem', schema: false },
  create(context) {
    const file = relative(context.cwd, context.filename).replaceAll(sep, '/');
    const seams = Object.entries(context.options[0]);
    function check(node, subject) {
      // Two seams may share a name, and either one's folder may then ask for it.
      const owners = seams.filter(([, { names }]) => names.split('|').includes(node?.value));
      if (owners.some(([, { homes }]) => homes.some((home) => file.startsWith(home)))) return;
      const [seam] = owners[0] ?? [];
      if (!seam || UNRELATED.test(context.sourceCode.getText(subject))) return;
      context.report({
        node,
        message: `Ask the ${seam} what you need, and not whether it is "${node.value}".`,
      });
    }
    return {
      'BinaryExpression[operator=/^[!=]=/]'({ left, right }) {
        check(left, right);
        check(right, left);
      },
      SwitchCase: ({ test, parent }) => check(test, parent.discriminant),
      'CallExpression[callee.property.name="includes"][callee.object.type="ArrayExpression"]'(
        call,
      ) {
        for (const name of call.callee.object.elements) check(name, call.arguments[0]);
      },
    };
  },
};
