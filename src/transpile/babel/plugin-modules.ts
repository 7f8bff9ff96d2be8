// Runs a Babel plugin or preset that is a module of the application: CommonJS, AMD or ESM.
import { type MaybePromise, type Task, wait } from '../../common/task';
import { type CommonJsFunction, type CommonJsModule, createCommonJsInstance } from '../../runtime/commonjs';
import { isLoaderError, type LoaderError, loaderError, messageOf } from '../../runtime/errors';
import { builtInName, builtInsOf } from './built-ins';
import { nearestName } from '../../common/near-miss';
import type { Babel, EntryKind, Options } from './types';

export interface TextFile {
  url: string;
  text: string;
}

export interface ModuleHost {
  /** The file for an id, or for a name relative to the URL `from`. */
  readModule(id: string, from?: string): MaybePromise<TextFile | undefined>;
  /** A module that the host has without reading it: one that RequireJS has defined, or that Node can require. */
  hostModule(id: string, from?: string): MaybePromise<{ exports: unknown } | undefined>;
  inNode: boolean;
}

type PluginRequire = (id: string) => unknown;

/** Runs a module, unless it has run, and gives its exports. */
type GetExports = () => unknown;

/** What plugins import from Babel itself, as far as standalone has it. */
function babelExports(babel: Babel, id: string): object | undefined {
  const { packages } = babel;
  const name = /^@babel\/(.*)/.exec(id)?.[1] ?? '';
  if (name === 'core')
    return {
      ...babel,
      types: packages.types,
      template: packages.template?.default,
      traverse: packages.traverse?.default,
    };
  if (packages[name]) return { __esModule: true, ...packages[name] };
  if (name === 'helper-plugin-utils') {
    const declare = (build: (...all: unknown[]) => unknown) => (api: unknown, options?: Options, folder?: string) =>
      build(api, options ?? {}, folder);
    return { declare, declarePreset: declare };
  }
  const kind = /^(plugin|preset)-/.exec(name)?.[1] as EntryKind | undefined;
  const builtIn = kind && builtInName(babel, kind, id);
  return builtIn ? { __esModule: true, default: builtInsOf(babel, kind)[builtIn] } : undefined;
}

/** The ids in a file's `require('…')` and `define([…])`. One too many does no harm: only those that it asks for run. */
function requestedIds(code: string): string[] {
  const calls = code.match(/\brequire\((['"])[^'"]+\1\)|\bdefine\s*\([^[(){]*\[[^\]]*\]/g) ?? [];
  const ids = calls
    .flatMap(call => call.replace(/^define[^[]*/, '').match(/(['"])[^'"]+\1/g) ?? [])
    .map(id => id.slice(1, -1));
  return ids.filter(id => !['require', 'exports', 'module'].includes(id));
}

/** Makes `module.exports` of what a file has passed to `define`. */
function finishAmd(given: unknown[], module: CommonJsModule, require: PluginRequire): void {
  const factory = given[given.length - 1];
  const builtIns = new Map(Object.entries({ require, exports: module.exports, module }));
  const ids = (given.slice(0, -1).find(Array.isArray) as string[] | undefined) ?? [...builtIns.keys()];
  const value = typeof factory === 'function' ? factory(...ids.map(id => builtIns.get(id) ?? require(id))) : factory;
  module.exports = value ?? module.exports;
}

/** A CommonJS function, in which `define` works too. */
function bodyOf(code: string): CommonJsFunction<PluginRequire, undefined> {
  const run = new Function('require', 'exports', 'module', 'define', code);
  return (require, exports, module) => {
    let defined: unknown[] | undefined;
    const define = (...given: unknown[]): void => {
      defined = given;
    };
    run.call(exports, require, exports, module, Object.assign(define, { amd: {} }));
    if (defined) finishAmd(defined, module, require);
  };
}

/** Answers with a function that reads a module and all that it may require, since `require` cannot wait. */
function moduleReader(babel: Babel, host: ModuleHost): (id: string, from?: string) => Task<GetExports | undefined> {
  const byUrl = new Map<string, GetExports>();

  function* read(id: string, from?: string): Task<GetExports | undefined> {
    const fromBabel = babelExports(babel, id);
    if (fromBabel) return () => fromBabel;
    const fromHost = yield* wait(host.hostModule(id, from));
    if (fromHost) return () => fromHost.exports;
    const file = yield* wait(host.readModule(id, from));
    return file && (byUrl.get(file.url) ?? (yield* prepare(file)));
  }

  function* prepare({ url, text }: TextFile): Task<GetExports> {
    const code = /^\s*(import|export)\b/m.test(text)
      ? babel.transform(text, { plugins: ['transform-modules-commonjs'], retainLines: true }).code
      : text;
    const dependencies = new Map<string, GetExports | undefined>();
    const instance = createCommonJsInstance(url, bodyOf(code), (id: string) => {
      const dependency = dependencies.get(id);
      if (!dependency) throw new Error(`it requires "${id}", which was not found`);
      return dependency();
    });
    const getExports = (): unknown => instance.run().exports;
    byUrl.set(url, getExports);
    for (const id of requestedIds(code)) dependencies.set(id, yield* read(id, url));
    return getExports;
  }
  return read;
}

const nodeAdvice = ({ inNode }: ModuleHost): string =>
  inNode ? '' : ' If it needs Node, it cannot run in a page, and works only in r.js builds and through the API.';

function notFound(babel: Babel, host: ModuleHost, kind: EntryKind, name: string): LoaderError {
  const nearest = nearestName(name, Object.keys(builtInsOf(babel, kind)));
  const advice = host.inNode ? 'Install it, or add it to "paths".' : 'Point "paths" at its main file.';
  return loaderError(
    'ES6_BABEL',
    `The Babel ${kind} "${name}" is neither part of @babel/standalone (the nearest there is "${nearest}") nor a module that can be found. ${advice}${nodeAdvice(host)}`,
    { id: idOf(name) },
  );
}

const idOf = (name: string): string => name.replace(/^module:/, '');

export function pluginLoader(
  babel: Babel,
  host: ModuleHost,
): (kind: EntryKind, name: string, from?: string) => Task<unknown> {
  return function* (kind, name, from) {
    const read = moduleReader(babel, host);
    const id = idOf(name);
    const prefixed = id.replace(/^(@[^/]+\/)?(?!.*babel-(plugin|preset)|[./])/, `$1babel-${kind}-`);
    try {
      for (const candidate of new Set([id, prefixed])) {
        const getExports = yield* read(candidate, from);
        if (!getExports) continue;
        const exports = getExports() as { default?: unknown } | undefined;
        return exports?.default ?? exports;
      }
    } catch (error) {
      if (isLoaderError(error)) throw error;
      const message = `The Babel ${kind} "${name}" failed to load: ${messageOf(error)}.${nodeAdvice(host)}`;
      throw loaderError('ES6_BABEL', message, { id }, error);
    }
    throw notFound(babel, host, kind, name);
  };
}
