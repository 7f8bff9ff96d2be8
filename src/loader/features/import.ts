import { loaderError } from '../../runtime/errors';
import { amdExport, defineLive } from '../../runtime/interop';
import type { Getter } from '../../runtime/record';
import type { FeatureHost } from './types';

/** `import()`. `known` holds what its literal specifiers resolved to ahead of time. */
export default function importModule(
  host: FeatureHost,
  importerId: string,
  specifier: unknown,
  options: unknown,
  known: [string, string][] = [],
): Promise<unknown> {
  return new Promise((resolve, reject) => {
    const written = ''.concat(specifier as string);
    const type = importedType(options);
    const resolved = known.filter(pair => pair[0] === written)[0];
    // Nothing may run before the importer has finished its turn.
    Promise.resolve()
      .then(() => {
        // Takes in what bundles have defined since the last call.
        host.context.require([]);
        host.start(
          resolved ? resolved[1] : written,
          importerId,
          type,
          (whole, isEsm) => resolve(isEsm ? whole() : namespaceOfAmd(whole)),
          reject,
        );
      })
      .catch(reject);
  });
}

const isObject = (value: unknown): value is Record<string, unknown> => Object(value) === value;

/** Checks the second argument as the standard does. */
function importedType(options: unknown = {}): string | undefined {
  const attributes = isObject(options) ? options.with : null;
  let type: unknown;
  let valid = attributes === undefined || isObject(attributes);
  for (const key of Object.keys(Object(attributes))) {
    type = (attributes as Record<string, unknown>)[key];
    valid &&= key === 'type' && (type === 'json' || type === 'css');
  }
  if (!valid) throw loaderError('ES6_ATTRIBUTES', 'The only import attribute is "type", which is "json" or "css".');
  return type as string | undefined;
}

/** The value's properties and `default`. It is kept on the getter, so that each `import()` gives the same object. */
function namespaceOfAmd(whole: Getter & { namespace?: object }): object {
  if (!whole.namespace) {
    const namespace = (whole.namespace = {});
    const value = whole();
    const add = (name: string): unknown => defineLive(namespace, name, () => amdExport(whole(), name));
    // A `then` would make `import()` resolve to something else.
    if (isObject(value)) for (const name in value) if (name !== 'then') add(name);
    add('default');
  }
  return whole.namespace;
}
