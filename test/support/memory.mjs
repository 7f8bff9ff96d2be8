// A reader of files in memory, straight from src/, for unit tests. The base URL is /app/.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { posix } from 'node:path';
import { runInNewContext } from 'node:vm';
import { analyse, parse } from '../../src/formats/formats.ts';
import { createGraph } from '../../src/graph/graph.ts';
import { createReader } from '../../src/graph/reader.ts';
import { search } from '../../src/graph/search.ts';
import { createNaming } from '../../src/loader/naming.ts';
import { readSettings } from '../../src/options/settings.ts';
import { requireJsSide } from '../../src/requirejs/amd-side.ts';
import { configuredContext } from '../../src/requirejs/registry.ts';
import { pruner } from '../../src/graph/prune/pruner.ts';
import { loaderError } from '../../src/runtime/errors.ts';

const REQUIRE_JS = readFileSync(createRequire(import.meta.url).resolve('requirejs/require.js'), 'utf8');

/** `probed` and `opened` list the URLs that were looked for and read. With `isSlow` the host answers as a page does: later. */
export function readerOf(files, { config = {}, es6 = {}, isSlow } = {}) {
  const context = configuredContext(runInNewContext(`${REQUIRE_JS};requirejs`), [config, { config: { es6 } }], '/app/');
  const amd = requireJsSide(context, 'es6');
  const textAt = url => files[posix.relative('/app', url)];
  const probed = [];
  const opened = [];
  const reader = createReader({
    graph: createGraph(),
    settings: readSettings(es6, { pluginId: 'es6', mode: 'development' }),
    host: {
      baseUrl: '/app/',
      urlOf: (_id, path) => posix.join('/app', decodeURIComponent(path)),
      probe({ url }) {
        probed.push(url);
        const error =
          textAt(url) === undefined ? loaderError('ES6_NOT_FOUND', `${url} does not exist.`, { url }) : undefined;
        return isSlow ? Promise.resolve(error) : error;
      },
      readJson: url => textAt(url) && JSON.parse(textAt(url)),
      leavesToRequireJs: () => false,
      packageResolver: () => undefined,
      search: () => search,
      pruner: () => pruner,
    },
    config: context.config,
    idOf: createNaming(amd, 'es6').resolve,
    normalize: amd.normalize,
    isRequested: () => false,
    isDefined: () => false,
    *open(location, options) {
      opened.push(location.url);
      return { analysis: analyse(yield* parse({ ...location, text: textAt(location.url) }, options, {})) };
    },
  });
  return { ...reader, probed, opened };
}
