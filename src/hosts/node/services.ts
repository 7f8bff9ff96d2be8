// Babel, its configuration and source maps, from the disk. Everything answers at once.
import { own } from '../../shared/objects';
import { createRequire, isBuiltin } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { compileFunction } from 'node:vm';
import { helpersScript } from '../../formats/babel/helpers';
import type { TextFile } from '../../formats/babel/plugin-modules';
import { checkBabel } from '../../formats/babel/run';
import { createTranspiler } from '../../formats/babel/transpiler';
import type { Babel } from '../../formats/babel/types';
import { composeMaps, parseMap } from '../../formats/maps/compose-maps';
import type { CompileServices } from '../../formats/types';
import { isFile, readTextFile } from './disk';
import { loaderError } from '../../runtime/errors';
import { pathsOf, usualExtension } from '../../loader/ids';
import type { Config } from '../../requirejs/types';
import { LOADER_OPTION_NAMES, type Settings } from '../../options/settings';
import { filePath, isRemote, resolvePackage } from './paths';

export interface NodeServices extends CompileServices {
  /** The script that defines shared helpers. */
  helpersScript(names: Iterable<string>): string;
}

export interface NodeSetup {
  config: Pick<Config, 'baseUrl' | 'paths'>;
  /** More folders to look for packages and the configuration file from. */
  roots?: string[];
  shareHelpers?: boolean;
}

export function nodeServices(settings: Settings, { config, roots = [], shareHelpers }: NodeSetup): NodeServices {
  const baseUrl = resolve(config.baseUrl);
  const folders = [baseUrl, ...roots, process.cwd()];
  const filesOf = (id: string): string[] =>
    pathsOf(id, config).map(path => filePath(path + usualExtension(path), config));
  const firstFile = (paths: string[]): TextFile | undefined => {
    const url = paths.find(isFile);
    return url ? { url, text: readTextFile(url) } : undefined;
  };

  let babel: Babel | undefined;
  function loadBabel(): Babel {
    if (babel) return babel;
    const configured = own(config.paths, 'babel') && !filesOf('babel')[0]!.includes('empty:');
    const path = configured
      ? filesOf('babel').find(isFile)
      : resolvePackage('@babel/standalone', [...folders, __dirname]);
    if (!path) {
      const where = configured ? `${filesOf('babel')[0]} does not exist` : '@babel/standalone was not found';
      throw loaderError(
        'ES6_BABEL',
        `Babel is needed, but ${where}. Install it (npm install @babel/standalone), and set paths.babel to its babel.min.`,
      );
    }
    return (babel = checkBabel(requireCommonJs(path) as Babel, path));
  }

  return {
    composeMaps,
    helpersScript: names => helpersScript(loadBabel(), names),
    readMap(reference, source) {
      const inline = /^data:[^,]*?(;base64)?,(.*)/.exec(reference);
      const path = inline ? source.url : resolve(dirname(source.url), reference.replace(/%20/g, ' '));
      try {
        const json = inline
          ? inline[1]
            ? Buffer.from(inline[2]!, 'base64').toString()
            : decodeURIComponent(inline[2]!)
          : readTextFile(path);
        return parseMap(json, name => (isRemote(name) ? name : join(dirname(path), name)));
      } catch {
        return undefined;
      }
    },
    transpile: createTranspiler({
      options: settings.babelOptions,
      loaderOptionNames: LOADER_OPTION_NAMES,
      baseUrl: join(baseUrl, '/'),
      envName: process.env.BABEL_ENV || process.env.NODE_ENV,
      inNode: true,
      shareHelpers,
      loadBabel,
      readConfig(name) {
        const file = firstFile(folders.map(folder => resolve(folder, name)));
        if (!file || !/\.c?js$/.test(name)) return file;
        const require = createRequire(file.url);
        // Each build reads it afresh.
        delete require.cache[require.resolve(file.url)];
        const value = require(file.url) as { default?: unknown };
        return { ...file, value: value.default ?? value };
      },
      readModule: (id, from) =>
        firstFile(from && id.startsWith('.') ? [resolve(dirname(from), id + usualExtension(id))] : filesOf(id)),
      hostModule(id, from) {
        if (isBuiltin(id)) return { exports: createRequire(__filename)(id) };
        if (id.startsWith('.') || filesOf(id).some(isFile)) return undefined;
        const path = resolvePackage(id, from ? [dirname(from), ...folders] : folders);
        return path ? { exports: createRequire(path)(path) } : undefined;
      },
    }),
  };
}

const scripts = new Map<string, unknown>();

/** Runs a UMD file as CommonJS, whatever the package around it says that its files are. Babel takes half a second, so once. */
function requireCommonJs(path: string): unknown {
  const text = readTextFile(path);
  if (!scripts.has(text)) {
    const module = { exports: {} };
    compileFunction(text, ['module', 'exports', 'require', 'define'], { filename: path }).call(
      module.exports,
      module,
      module.exports,
      createRequire(path),
    );
    scripts.set(text, module.exports);
  }
  return scripts.get(text);
}
