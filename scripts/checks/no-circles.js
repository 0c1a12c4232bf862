// An ESLint rule that refuses imports in a circle. The plugins that do this skip imports of types.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import ts from 'typescript';

const sourceOf = (file, specifier) =>
  resolve(dirname(file), specifier.replace(/\.(c?)js$/, '.$1ts'));

const known = new Map();

function importsOf(file) {
  if (!known.has(file)) {
    const text = existsSync(file) ? readFileSync(file, 'utf8') : '';
    const names = ts.preProcessFile(text).importedFiles.map(({ fileName }) => fileName);
    const local = names.filter((name) => name.startsWith('.'));
    known.set(
      file,
      local.map((name) => sourceOf(file, name)),
    );
  }
  return known.get(file);
}

/** The shortest chain of imports from one file to another, if there is one. */
function chain(from, to) {
  const chains = new Map([[from, [from]]]);
  for (const [file, path] of chains) {
    if (file === to) return path;
    for (const next of importsOf(file)) if (!chains.has(next)) chains.set(next, [...path, next]);
  }
  return undefined;
}

export default {
  create(context) {
    function check({ source }) {
      if (!source?.value?.startsWith('.')) return;
      const circle = chain(sourceOf(context.filename, source.value), context.filename);
      const names = circle?.map((file) => relative(context.cwd, file)).join(' > ');
      if (names) context.report({ node: source, message: `Imports run in a circle: ${names}.` });
    }
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
    };
  },
};
