// The transpiler, straight from src/, on each Babel.
import { createRequire } from 'node:module';
import JSON5 from 'json5';
import { createTranspiler } from '../../src/transpile/babel/transpiler.ts';
import { findTsconfig } from '../../src/resolve/tsconfig.ts';
import { runTask } from '../../src/common/task.ts';

const require = createRequire(import.meta.url);
export const BABEL_PACKAGES = { 7: '@babel/standalone', 8: 'babel8' };

/** Transpiles one of `files`, which lie in /app/ with their configuration. */
export function transpile(version, name, files, { options = {}, ...job } = {}) {
  const read = path => {
    const { pathname: url } = new URL(path, 'file:///app/');
    const text = files[url.replace('/app/', '')];
    return text === undefined ? undefined : { url, text };
  };
  const tsconfig = runTask(findTsconfig('/app/', { readJson: url => read(url) && JSON5.parse(read(url).text) }));
  const run = createTranspiler({
    options,
    loaderOptionNames: [],
    baseUrl: '/app/',
    inNode: true,
    loadBabel: () => require(BABEL_PACKAGES[version]),
    readConfig: read,
    readModule: (id, from = '/app/') => read(new URL(id + '.js', 'file://' + from).pathname),
    hostModule: () => undefined,
  });
  const source = { id: name.replace(/\.\w+$/, ''), name, ...read(name) };
  return run(structuredClone({ source, typescript: tsconfig?.compilerOptions, ...job }));
}
