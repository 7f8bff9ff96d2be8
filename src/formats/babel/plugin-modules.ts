// Runs a Babel plugin or preset that is a module of the application: CommonJS, AMD or ESM.
import { type Task, wait, type MaybePromise } from '../../shared/task';
import { isLoaderError, loaderError, messageOf } from '../../runtime/errors';
import { nearestName } from './option-names';
import { builtInName } from './run';
import type { Babel, Options } from './types';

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

type Exports = { exports: unknown };

/** What plugins import from Babel itself, as far as standalone has it. */
function babelModule(babel: Babel, id: string): Exports | undefined {
  const { packages } = babel;
  const name = /^@babel\/(.*)/.exec(id)?.[1] ?? '';
  const withDefault = (value: unknown): Exports => ({ exports: { __esModule: true, default: value } });
  if (name === 'core')
    return {
      exports: {
        ...babel,
        types: packages.types,
        template: packages.template!.default,
        traverse: packages.traverse!.default,
      },
    };
  if (packages[name]) return { exports: { __esModule: true, ...packages[name] } };
  if (name === 'helper-plugin-utils') {
    const declare = (build: (...all: unknown[]) => unknown) => (api: unknown, options?: Options, folder?: string) =>
      build(api, options ?? {}, folder);
    return { exports: { declare, declarePreset: declare } };
  }
  const kind = /^(plugin|preset)-/.exec(name)?.[1] as 'plugin' | 'preset' | undefined;
  const builtIn = kind && builtInName(babel, kind, id);
  return builtIn
    ? withDefault((kind === 'plugin' ? babel.availablePlugins : babel.availablePresets)[builtIn])
    : undefined;
}

export function pluginLoader(
  babel: Babel,
  host: ModuleHost,
): (kind: 'plugin' | 'preset', name: string, from?: string) => Task<unknown> {
  const byUrl = new Map<string, Exports>();

  function* load(id: string, from?: string): Task<Exports | undefined> {
    const known = babelModule(babel, id) ?? (yield* wait(host.hostModule(id, from)));
    if (known) return known;
    const file = yield* wait(host.readModule(id, from));
    return file && (byUrl.get(file.url) ?? (yield* execute(file)));
  }

  function* execute({ url, text }: TextFile): Task<Exports> {
    const module: Exports = { exports: {} };
    byUrl.set(url, module);
    const code = /^\s*(import|export)\b/m.test(text)
      ? babel.transform(text, { plugins: ['transform-modules-commonjs'], retainLines: true }).code
      : text;

    const dependencies = new Map<string, Exports | undefined>();
    for (const [, , id] of code.matchAll(/\brequire\((['"])([^'"]+)\1\)/g))
      dependencies.set(id!, yield* load(id!, url));
    const require = (id: string): unknown => {
      const dependency = dependencies.get(id);
      if (!dependency) throw new Error(`it requires "${id}", which was not found`);
      return dependency.exports;
    };
    let defined: unknown[] = [];
    const define = (...given: unknown[]): unknown => (defined = given);
    new Function('module', 'exports', 'require', 'define', code).call(
      module.exports,
      module,
      module.exports,
      require,
      Object.assign(define, { amd: {} }),
    );

    const factory = defined.pop();
    if (typeof factory === 'function') {
      const builtIns: Record<string, unknown> = { require, exports: module.exports, module };
      const ids = (defined.find(Array.isArray) as string[] | undefined) ?? Object.keys(builtIns);
      for (const id of ids) if (!(id in builtIns)) dependencies.set(id, yield* load(id, url));
      module.exports = factory(...ids.map(id => builtIns[id] ?? require(id))) ?? module.exports;
    } else if (factory) {
      module.exports = factory;
    }
    return module;
  }

  return function* (kind, name, from) {
    const nodeAdvice = host.inNode
      ? ''
      : ` If it needs Node, it cannot run in a page, and works only in r.js builds and through the API.`;
    const id = name.replace(/^module:/, '');
    const prefixed = id.replace(/^(@[^/]+\/)?(?!.*babel-(plugin|preset)|[./])/, `$1babel-${kind}-`);
    let module: Exports | undefined;
    try {
      for (const candidate of new Set([id, prefixed])) module ??= yield* load(candidate, from);
    } catch (error) {
      byUrl.clear();
      throw isLoaderError(error)
        ? error
        : loaderError(
            'ES6_BABEL',
            `The Babel ${kind} "${name}" failed to load: ${messageOf(error)}.${nodeAdvice}`,
            { id },
            error,
          );
    }
    if (module) return (module.exports as { default?: unknown } | undefined)?.default ?? module.exports;
    const nearest = nearestName(name, Object.keys(kind === 'plugin' ? babel.availablePlugins : babel.availablePresets));
    const advice = host.inNode ? 'Install it, or add it to "paths".' : 'Point "paths" at its main file.';
    throw loaderError(
      'ES6_BABEL',
      `The Babel ${kind} "${name}" is neither part of @babel/standalone (the nearest there is "${nearest}") nor a module that can be found. ${advice}${nodeAdvice}`,
      { id },
    );
  };
}
