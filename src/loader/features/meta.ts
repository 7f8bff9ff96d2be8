import { absoluteUrl, pathsOf, urlOfPath, usualExtension } from '../ids';
import type { FeatureHost } from './types';

/** `import.meta`. A stored module has no `url`: it is where the page's configuration would put its source. */
export default function createMeta(
  { context: { config }, options, resolve }: FeatureHost,
  id: string,
  url?: string,
  extension?: string,
): object {
  const urlOf = (target: string, known?: string): string => {
    const path = pathsOf(target, config)[0]!;
    return absoluteUrl(
      urlOfPath(target, path + (known ?? usualExtension(path, options().fileExtension as string | undefined)), config),
    );
  };
  const meta = Object.create(null);
  const base = (meta.url = url || urlOf(id, extension));
  // A relative name with an extension is a file beside this one. Any other is a module's id.
  meta.resolve = (specifier: string): string =>
    /^\.\.?\/(.*(\/|\.\w+))?$/.test(specifier)
      ? absoluteUrl(specifier, base)
      : urlOf(resolve(specifier, id), /\/$|\.(?!js$)\w+$/.test(specifier) ? '' : undefined);
  return meta;
}
