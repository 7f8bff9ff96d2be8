// Keeps ids, and the URLs that are made of them, as the application wrote them. ES5.
import { type Dictionary, dictionary } from '../../common/objects';
import type { Hooks } from '../seam';
import type { Context } from '../types';

export interface MappedIds {
  hooks: Hooks;
  /** Whether `map` has sent this id, or a folder above it, to the plugin. */
  has(id: string): boolean;
  isEmpty(): boolean;
}

/**
 * RequireJS applies `map: { '*': { shop: 'es6!shop' } }` to templates, URLs and plugins in that folder too. So the
 * prefix is taken out of `map`, and the plugin remembers where it stood.
 */
export function takePrefixOutOfMap({ config }: Pick<Context, 'config'>, pluginId: string): MappedIds {
  const prefix = pluginId + '!';
  const withoutPrefix = (id: string): string => (id.indexOf(prefix) === 0 ? id.slice(prefix.length) : id);
  const targets = dictionary<boolean>();

  function takeOut(): void {
    const tables = Object(config.map) as Record<string, Dictionary<string>>;
    Object.keys(tables).forEach(scope => {
      const table = Object(tables[scope]) as Record<string, string>;
      Object.keys(table).forEach(name => {
        const target = withoutPrefix(String(table[name]));
        if (prefix + target !== table[name]) return;
        table[name] = target;
        targets[target] = true;
      });
    });
  }
  takeOut();

  return {
    has: id => id.split('/').some((_part, index, parts) => targets[parts.slice(0, index + 1).join('/')]),
    isEmpty: () => !Object.keys(targets).length,
    hooks: {
      configure: next => added => {
        next(added);
        takeOut();
      },
      // For a template that was asked for before the plugin came.
      nameToUrl: next => (id, extension, skipsExtension) => next(withoutPrefix(id), extension, skipsExtension),
    },
  };
}

/** Converted files are fetched by script tag under their own names, in which RequireJS would leave a `#` or `%`. */
export const escapeIdsInUrls: Hooks = {
  nameToUrl: next => (id, extension, skipsExtension) => {
    const url = next(id, extension, skipsExtension);
    const isUrl = /^\/|:|\?/.test(id);
    // `paths` may have replaced the start of the id.
    const ending = /[^/]*[#%].*/.exec(id)?.[0];
    return isUrl || !ending ? url : url.replace(ending, () => ending.replace(/[#%]/g, encodeURIComponent));
  },
};
