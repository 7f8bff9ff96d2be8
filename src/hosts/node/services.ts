// Babel, its configuration and source maps, from the disk. Everything answers at once.
import { createRequire, isBuiltin } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { helpersScript } from '../../transpile/babel/helpers';
import type { TextFile } from '../../transpile/babel/plugin-modules';
import { type BabelHost, createTranspiler } from '../../transpile/babel/transpiler';
import type { Babel } from '../../transpile/babel/types';
import { composeMaps } from '../../syntax/maps/compose-maps';
import type { CompileServices } from '../../transpile/types';
import { usualExtension } from '../../loader/ids';
import { LOADER_OPTION_NAMES } from '../../options/rules';
import type { Settings } from '../../options/settings';
import { loaderError } from '../../runtime/errors';
import { filesOf, loadBabelFile, type PathsConfig } from './babel-file';
import { isFile, readTextFile } from './disk';
import { readMap } from './map-file';
import { resolvePackage } from './paths';
import { isValidRegExp } from './readable';

export interface NodeServices extends CompileServices {
  /** The script that defines shared helpers. */
  helpersScript(names: Iterable<string>): string;
}

interface NodeSetup {
  config: PathsConfig;
  /** More folders to look for packages and the configuration file from. */
  roots?: string[];
  shareHelpers?: boolean;
  /** Hears of each configuration file, plugin and source map that is looked for. */
  onFile?(path: string): void;
}

function inputReaders(
  { config, onFile }: NodeSetup,
  folders: string[],
): Pick<BabelHost, 'readConfig' | 'readModule' | 'hostModule'> {
  function firstFile(paths: string[]): TextFile | undefined {
    for (const path of paths) onFile?.(path);
    const url = paths.find(isFile);
    return url ? { url, text: readTextFile(url) } : undefined;
  }

  return {
    readConfig(name) {
      if (name.endsWith('.mjs')) {
        const advice = 'Write it as CommonJS in a .cjs file, or as JSON.';
        throw loaderError(
          'ES6_OPTIONS',
          `configFile: "${name}" is an ES module, for which a build cannot wait. ${advice}`,
        );
      }
      const file = firstFile(folders.map(folder => resolve(folder, name)));
      if (!file || !/\.c?js$/.test(name)) return file;
      const require = createRequire(file.url);
      // Each build reads it afresh.
      delete require.cache[require.resolve(file.url)];
      const value = require(file.url) as { default?: unknown };
      return { ...file, value: value.default ?? value };
    },
    readModule: (id, from) =>
      firstFile(from && id.startsWith('.') ? [resolve(dirname(from), id + usualExtension(id))] : filesOf(id, config)),
    hostModule(id, from) {
      if (isBuiltin(id)) return { exports: createRequire(__filename)(id) };
      if (id.startsWith('.') || filesOf(id, config).some(isFile)) return undefined;
      const path = resolvePackage(id, from ? [dirname(from), ...folders] : folders);
      return path ? { exports: createRequire(path)(path) } : undefined;
    },
  };
}

export function nodeServices({ babelOptions }: Pick<Settings, 'babelOptions'>, setup: NodeSetup): NodeServices {
  const { config, roots = [], shareHelpers, onFile } = setup;
  const baseUrl = resolve(config.baseUrl);
  const folders = [baseUrl, ...roots, process.cwd()];
  let babel: Babel | undefined;
  function loadBabel(): Babel {
    babel ??= loadBabelFile(config, folders);
    return babel;
  }

  return {
    composeMaps,
    readMap: (reference, source) => readMap(reference, source, onFile),
    isValidRegExp,
    helpersScript: names => helpersScript(loadBabel(), names),
    transpile: createTranspiler({
      ...inputReaders(setup, folders),
      options: babelOptions,
      loaderOptionNames: LOADER_OPTION_NAMES,
      baseUrl: join(baseUrl, '/'),
      envName: process.env.BABEL_ENV || process.env.NODE_ENV,
      inNode: true,
      shareHelpers,
      loadBabel,
    }),
  };
}
