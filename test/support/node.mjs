import { join } from 'node:path';
import { runInThisContext } from 'node:vm';
import requirejs from 'requirejs';
import { asSource, createSite, PATHS } from './site.mjs';

let contextCount = 0;

/** A RequireJS context of its own under Node, with the project's app/ for its base URL. */
export function nodeContext(folder, { config, paths = PATHS } = {}) {
  const context = `test${contextCount++}`;
  requirejs.config({ context, baseUrl: join(folder, 'app'), paths });
  return requirejs.config({ ...runInThisContext(`(${asSource(config)})`), context });
}

/** Runs an application with RequireJS under Node. Rejects with what the error callback gets. */
export async function runInNode({ files, load = ['es6!main'], expect = [], ...app }) {
  const values = [];
  const messages = [];
  const { log, warn } = console;
  globalThis.out = value => void values.push(value);
  console.log = console.warn = text => messages.push(text);
  try {
    const require = nodeContext(createSite(files), app);
    const loaded = await new Promise((resolve, reject) => require(load, (...all) => resolve(all), reject));
    for (let waits = 0; values.length < expect.length && waits < 400; waits++)
      await new Promise(resolve => setTimeout(resolve, 5));
    return { values, messages, loaded };
  } finally {
    Object.assign(console, { log, warn });
  }
}
