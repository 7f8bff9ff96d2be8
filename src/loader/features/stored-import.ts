// `import()` in a bundle or a converted file, which may also mean one of the browser's own modules.
import { fromExactId } from '../ids';
import type { NativePlugin } from '../native/plugin';
import { NATIVE_MODULES, NATIVE_PLUGIN } from '../native/request';
import { createImport, startImport } from './import';

export default createImport((host, request, resolve, reject) => {
  const { specifier, importerId, type } = request;
  const { prefixes } = Object(host.amd.constant(NATIVE_MODULES)) as { prefixes?: string[] };
  if (!prefixes || fromExactId(specifier)) return startImport(host, request, resolve, reject);

  const ask = (plugin: unknown): void => {
    const importing = (plugin as NativePlugin).importUnresolved({
      specifier,
      id: host.resolve(specifier, importerId),
      form: 'namespace',
      type,
      prefixes,
      require: host.context.require,
      otherwise: () => new Promise((done, fail) => startImport(host, request, done, fail)),
    });
    importing.then(resolve, reject);
  };
  host.amd.run(NATIVE_PLUGIN, undefined, ask, reject);
});
