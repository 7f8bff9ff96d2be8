// Takes a text through src/formats/ alone: no graph, no host and no browser.
import { createRequire } from 'node:module';
import { createTranspiler } from '../../src/transpile/babel/transpiler.ts';
import { analyse, emit, parse } from '../../src/formats/formats.ts';
import { composeMaps } from '../../src/syntax/maps/compose-maps.ts';
import { runTaskNow } from '../../src/common/task.ts';

const require = createRequire(import.meta.url);

const transpile = createTranspiler({
  options: {},
  loaderOptionNames: [],
  baseUrl: '/app/',
  loadBabel: () => require('@babel/standalone'),
});

/** `name` is the file's. `services` replaces some of the usual ones, and the rest are options of `parse`. */
export function read(text, { name = 'main.js', type, services: given, ...options } = {}) {
  const services = { transpile, composeMaps, readMap: () => undefined, ...given };
  const source = { id: name.replace(/\.[jt]sx?$/, ''), name, url: `/app/${name}`, text, type };
  const parsed = runTaskNow(parse(source, { interop: 'lenient', mode: 'production', ...options }, services));
  return {
    analysis: analyse(parsed),
    emit: plan => runTaskNow(emit(parsed, { pluginId: 'es6', ...plan }, services)),
  };
}
