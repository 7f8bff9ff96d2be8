// Some of the plugin's own files are needed on a reload too. They are kept in the store, so that they cost no request.
import { BUILD_ID } from '../../../common/build-id';
import { evaluateInPage } from '../evaluate';
import { lazyFile, type Page } from '../page';
import type { Store } from './store';
import { pack, unpack } from './values';

/** Like `lazyFile`. `store` is absent where nothing may be kept. */
export function keptFile<Exports>(page: Page, name: string): (store: Store | undefined) => Promise<Exports> {
  const key = `own ${BUILD_ID} ${name}`;
  let loading: Promise<Exports> | undefined;

  function fromServer(store: Store | undefined): Promise<Exports> {
    const keep = (factory: unknown): void => store?.write([pack(key, { data: 0, code: `(${factory})\n` })], []);
    return lazyFile<Exports>(page, name, keep)();
  }

  function fromStore(store: Store, [value]: unknown[]): Exports | Promise<Exports> {
    const code = unpack(value)?.code;
    if (!code) return fromServer(store);
    store.write([], [key]);
    const exports = {};
    (evaluateInPage(code, page.ownUrl(name)) as (exports: object) => void)(exports);
    return exports as Exports;
  }

  function forget(error: unknown): never {
    loading = undefined;
    throw error;
  }

  return store => {
    loading ??= (store ? store.read([key]).then(values => fromStore(store, values)) : fromServer(store)).catch(forget);
    return loading;
  };
}
