// Stands in for dist/es6-transpiler.js until a file needs it.
import { ignore } from '../../../common/objects';
import { hash } from '../../../common/text';
import type { CompileServices } from '../../../transpile/types';
import type { Settings } from '../../../options/settings';
import { isLoaderError } from '../../../runtime/errors';
import type { BabelInputs, babelServices, BabelServices } from './services';
import { lazyFile, type Page } from '../page';

export interface LazyServices extends CompileServices {
  /** Has the file arrive while the compiler does. If it cannot, whoever needs it hears why. */
  preload(): void;
  /** Absent until Babel has been needed. */
  inputs(): BabelInputs | undefined;
  /** Whether Babel would still do what it did with these inputs, as far as that can be known without Babel. */
  areCurrent(inputs: BabelInputs): Promise<boolean>;
}

export function lazyServices(page: Page, settings: Settings): LazyServices {
  const loadFile = lazyFile<{ babelServices: typeof babelServices }>(page, 'es6-transpiler.js');
  const hashes = new Map<string, Promise<string>>();
  let loaded: BabelServices | undefined;

  const services = (): Promise<BabelServices> =>
    loadFile().then(file => {
      loaded ??= file.babelServices(page, settings);
      return loaded;
    });

  function currentHash(url: string): Promise<string> {
    const known =
      hashes.get(url) ?? page.fetchText(url).then(fetched => (isLoaderError(fetched) ? '' : hash(fetched.text ?? '')));
    hashes.set(url, known);
    return known;
  }

  return {
    transpile: job => services().then(real => real.transpile(job)),
    composeMaps: maps => services().then(real => real.composeMaps(maps)),
    readMap: (reference, source) =>
      services().then(
        real => real.readMap(reference, source),
        () => undefined,
      ),
    preload: () => void loadFile().catch(ignore),
    inputs: () => loaded?.inputs(),
    areCurrent({ version, files, hasUnknownPlugin }) {
      const urls = Object.keys(files);
      return Promise.all(urls.map(currentHash)).then(found => {
        const isSameBabel = version === (loaded?.inputs().version ?? version);
        return isSameBabel && !hasUnknownPlugin && urls.every((url, index) => found[index] === files[url]);
      });
    },
  };
}
