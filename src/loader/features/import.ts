import { takeInDefines } from '../../requirejs/registry';
import { loaderError } from '../../runtime/errors';
import { amdExport, isObject, namespaceOfValue } from '../../runtime/interop';
import type { Getter } from '../../runtime/record';
import type { Fail } from '../gather';
import type { Features, ImportHost } from './types';

interface ImportRequest {
  /** The specifier, or what it resolved to ahead of time. */
  specifier: string;
  importerId: string;
  type?: string;
}

type StartImport = (
  host: ImportHost,
  request: ImportRequest,
  resolve: (namespace: unknown) => void,
  reject: Fail,
) => void;

export const startImport: StartImport = (host, { specifier, importerId, type }, resolve, reject) =>
  host.start(specifier, importerId, type, (whole, isEsm) => resolve(isEsm ? whole() : namespaceOfAmd(whole)), reject);

/** `import()`. `known` holds what its literal specifiers resolved to ahead of time. */
export const createImport =
  (start: StartImport): Features['import'] =>
  // eslint-disable-next-line max-params -- format 1 has frozen this signature
  (host, importerId, given, options, known = []) =>
    new Promise((resolve, reject) => {
      // Unlike String(), this refuses a symbol, as the standard does.
      const written = ''.concat(given as string);
      const type = importedType(options);
      const { 1: specifier } = known.filter(({ 0: literal }) => literal === written)[0] || [written, written];
      // Nothing may run before the importer has finished its turn.
      Promise.resolve()
        .then(() => {
          // A bundle may have arrived since RequireJS last looked.
          takeInDefines(host.context);
          start(host, { specifier, importerId, type }, resolve, reject);
        })
        .catch(reject);
    });

/** For loading live. Bundles and converted files have stored-import.ts. */
export default createImport(startImport);

function invalidAttributes(): Error {
  return loaderError('ES6_ATTRIBUTES', 'The only import attribute is "type", which is "json" or "css".');
}

/** Checks the second argument as the standard does. */
function importedType(options: unknown): string | undefined {
  if (options === undefined) return undefined;
  if (!isObject(options)) throw invalidAttributes();
  const attributes = options.with;
  if (attributes === undefined) return undefined;
  if (!isObject(attributes)) throw invalidAttributes();

  // Every value is read before any is judged, so that an error from a getter comes first.
  const entries = Object.keys(attributes).map(key => ({ key, value: attributes[key] }));
  const areValid = entries.every(({ key, value }) => key === 'type' && (value === 'json' || value === 'css'));
  if (!areValid) throw invalidAttributes();
  return entries[0]?.value as string | undefined;
}

/** It is kept on the getter, so that each `import()` of a module gives the same object. */
function namespaceOfAmd(whole: Getter & { namespace?: object }): object {
  whole.namespace ||= Object(whole()).nativeNamespace || namespaceOfValue(whole, () => amdExport(whole(), 'default'));
  return whole.namespace as object;
}
