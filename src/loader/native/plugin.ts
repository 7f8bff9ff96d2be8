// The RequireJS plugin through which the browser's own modules are loaded. It needs no runtime, since compiled AMD
// has none. Its members are part of format 1. ES5.
import { dictionary } from '../../common/objects';
import type { Config } from '../../requirejs/types';
import { defineAllLive, markedAsEsm } from '../../runtime/interop';
import type { Getter } from '../../runtime/record';
import { ABSOLUTE, absoluteUrl, pathsOf, SCRIPT_EXTENSION, usualExtension } from '../ids';
import { importMapHas } from './import-map';
import { type ImportFunction, importerFromFile, type Namespace } from './importer';
import {
  decodeRequest,
  isUnconfigured,
  NATIVE_PREFIX,
  type NativeForm,
  type NativeRequest,
  nativeResource,
  URL_SPECIFIER,
} from './request';
import { importData, importUrl } from './urls';

interface AmdRequire {
  (ids: string[], done: (value: unknown) => void, fail: (error: unknown) => void): void;
  /** almond has none. */
  specified?(id: string): boolean;
}

/** An `import()` that was not resolved ahead of time. */
interface UnresolvedImport {
  specifier: string;
  id: string;
  form: NativeForm;
  type?: string;
  /** The option `nativeModules`. */
  prefixes: string[];
  require: AmdRequire;
  /** For a module that is not the browser's. */
  otherwise(): Promise<unknown>;
}

export interface NativePlugin {
  load(
    resource: string,
    require: unknown,
    onload: { (value?: unknown): void; error(error: unknown): void },
    config: Config & { isBuild?: boolean },
  ): void;
  importUnresolved(request: UnresolvedImport): Promise<unknown>;
}

function inForm(namespace: Namespace, form: NativeForm): unknown {
  if (form === 'namespace') return namespace;
  if (form === 'import') return { nativeNamespace: namespace };
  const names = Object.keys(namespace);
  if (names.join() === 'default' && (form === 'amd' || form === 'babel')) return namespace.default;
  const getters = dictionary<Getter>();
  names.forEach(name => {
    getters[name] = () => namespace[name];
  });
  const isMarked = 'default' in namespace || form === 'babel' || form === 'typescript';
  return defineAllLive(isMarked ? markedAsEsm() : {}, getters as Record<string, Getter>);
}

/** Without `urlArgs`, with which the page's own module scripts would have another instance. */
function urlOf({ id, path: builtPath }: NativeRequest, config: Config): string {
  if (URL_SPECIFIER.test(id)) return absoluteUrl(id);
  const pagePath = pathsOf(id, config)[0] as string;
  const path = (isUnconfigured(id, pagePath) && builtPath) || pagePath;
  return absoluteUrl((ABSOLUTE.test(path) ? '' : config.baseUrl) + path + usualExtension(path));
}

function importRequest(importer: ImportFunction, request: NativeRequest, config: Config): Promise<Namespace> {
  const { name = '' } = request;
  // An id has lost its extension, and the import map may want it back.
  const names = (SCRIPT_EXTENSION.test(name) ? [name] : [name, name + '.js']).filter(importMapHas);
  const { 0: first, 1: second } = name ? names : [];
  if (!first) return importer(urlOf(request, config));
  if (!second) return importer(first);
  return importer(first).catch(error =>
    error instanceof TypeError ? importer(second).catch(() => Promise.reject(error)) : Promise.reject(error),
  );
}

function importUnresolved(importer: ImportFunction, request: UnresolvedImport): Promise<unknown> {
  const { specifier, id, form, type, prefixes, require, otherwise } = request;
  const isUrl = URL_SPECIFIER.test(specifier);
  const asModule = (name: string): Promise<unknown> => importer(name).then(namespace => inForm(namespace, form));
  if (type) return isUrl ? importData(specifier, type).then(namespace => inForm(namespace, form)) : otherwise();

  if (id.indexOf(NATIVE_PREFIX) === 0) return otherwise();
  if (prefixes.some(prefix => (id + '.js').indexOf(prefix) === 0)) {
    if (isUrl) return asModule(absoluteUrl(specifier));
    const resource = nativeResource({ form, id, name: specifier[0] === '.' ? undefined : specifier });
    return new Promise((resolve, reject) => require([resource], resolve, reject));
  }
  if (id.indexOf('!') < 0 && require.specified?.(id)) return otherwise();
  if (isUrl) return importUrl(specifier, { asModule, asAmd: otherwise });
  return importMapHas(specifier) ? asModule(specifier) : otherwise();
}

/** `given` is the browser's `import()`, or the name of the file that has it. */
export default function createNativePlugin(given: ImportFunction | string): NativePlugin {
  const importer = typeof given === 'string' ? importerFromFile(given) : given;
  return {
    load(resource, _require, onload, config) {
      if (config.isBuild) return onload();
      const request = decodeRequest(resource);
      importRequest(importer, request, config).then(
        namespace => onload(inForm(namespace, request.form)),
        // RequireJS writes on the error.
        error => onload.error(Object(error) === error ? error : Error(error)),
      );
    },
    importUnresolved: request => importUnresolved(importer, request),
  };
}
