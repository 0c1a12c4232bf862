// Jest gives each test file a sandbox, and would compile and load the whole project into it again.
// Numeric code is also several times slower there. So only tests and fixtures go into the sandbox, and
// each source file that they import stands for its built module, which a process loads once.
import { createHash } from 'node:crypto';
import { join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';

async function standIn(path, { config: { rootDir } }) {
  const { href } = pathToFileURL(
    join(rootDir, 'dist', relative(rootDir, path).replace(/ts$/, 'js')),
  );
  const exports = Object.keys(await import(href)).map(
    (name, i) =>
      `const _${i} = built[${JSON.stringify(name)}]; export { _${i} as ${JSON.stringify(name)} };`,
  );
  return [`const built = await importBuilt(${JSON.stringify(href)});`, ...exports].join('\n');
}

export default {
  getCacheKeyAsync: async (_, path, options) =>
    createHash('sha256')
      .update(await standIn(path, options))
      .digest('hex')
      .slice(0, 32),
  processAsync: async (_, path, options) => ({ code: await standIn(path, options) }),
};
