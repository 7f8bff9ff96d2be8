import { configOf } from '../../requirejs/registry';
import { absoluteUrl, pathsOf, urlOfPath, usualExtension } from '../ids';
import type { FeatureHost } from './types';

/** `./`, `../images/` or `./logo.svg` */
const RELATIVE_FILE_OR_FOLDER = /^\.\.?\/(.*(\/|\.\w+))?$/;
/** `images/` or `images/logo.svg`, but not `app/main.js`, whose id has lost its extension. */
const NEEDS_NO_EXTENSION = /\/$|\.(?!js$)\w+$/;

/** `import.meta`. A stored module has no `url`: it is where the page's configuration would put its source. */
export default function createMeta(host: FeatureHost, id: string, url?: string, extension?: string): object {
  const config = configOf(host.context);
  function urlOf(targetId: string, knownExtension: string | undefined): string {
    const path = pathsOf(targetId, config)[0] as string;
    const added = knownExtension ?? usualExtension(path, host.options().fileExtension as string | undefined);
    return absoluteUrl(urlOfPath(targetId, path + added, config));
  }

  const ownUrl = url || urlOf(id, extension);
  const meta = Object.create(null);
  meta.url = ownUrl;
  meta.resolve = (specifier: string): string => {
    if (RELATIVE_FILE_OR_FOLDER.test(specifier)) return absoluteUrl(specifier, ownUrl);
    return urlOf(host.resolve(specifier, id), NEEDS_NO_EXTENSION.test(specifier) ? '' : undefined);
  };
  return meta;
}
