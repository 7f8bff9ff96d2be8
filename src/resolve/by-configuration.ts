// The file that `baseUrl` and `paths` give an id.
import { own } from '../common/objects';
import { unescapePath } from '../common/paths';
import { isData } from '../syntax/languages';
import { ABSOLUTE, pathsOf, SCRIPT_EXTENSION, usualExtension } from '../loader/ids';
import { loaderError } from '../runtime/errors';
import { importedSheet, preferredGuesses } from './by-extension';
import { firstExisting } from './candidates';
import { isNodeModule } from './query';
import type { Candidate, Query, Resolver, Scope } from './types';

/** What may have to be added to a path, in the order to try. */
function endingsFor(id: string, path: string, { config, settings }: Scope): string[] {
  // To RequireJS, a `paths` entry that ends in `.js` still lacks its extension.
  if (own(config.paths, id) && path.endsWith('.js')) return ['.js', ''];
  const extension = usualExtension(path, settings.fileExtension);
  // An AMD id may end like a file's name: `i18n.ts` for i18n.ts.js.
  if (!extension) return SCRIPT_EXTENSION.test(path) && !path.endsWith('.js') ? ['', '.js'] : [''];
  // To RequireJS, a URL never lacks its extension.
  return ABSOLUTE.test(id) ? [extension, ''] : [extension];
}

function candidatesFor(id: string, paths: string[], query: Query, scope: Scope): Candidate[] {
  const { type } = query.request;
  return paths.flatMap((path, index) =>
    (type ? [''] : endingsFor(id, path, scope)).map(ending => {
      const ownExtension = SCRIPT_EXTENSION.test(id) ? '' : (SCRIPT_EXTENSION.exec(path)?.[0] ?? '');
      const name = id + (ending || ownExtension);
      return { id, name, path: path + ending, type, importsByPath: query.importsByPath, isFallback: index > 0 };
    }),
  );
}

function checkType({ request: { type }, specifier, id }: Query): void {
  if (!type) return;
  const isOtherData = isData(id) && !id.endsWith('.' + type);
  if (isOtherData || SCRIPT_EXTENSION.test(specifier))
    throw loaderError('ES6_ATTRIBUTES', `"${specifier}" is not of the type "${type}" that its import names.`, { id });
}

export const byConfiguration: Resolver = (query, scope) => {
  if (query.request.type === 'sheet') return importedSheet(query, scope);
  checkType(query);
  const { id, paths } = query;
  if (isNodeModule(id) && paths[0] === id) {
    query.tried.push(loaderError('ES6_NOT_FOUND', `${id} is not a file.`, { url: id }));
    return undefined;
  }
  let candidates = candidatesFor(id, paths, query, scope);
  // To the standard a specifier is a URL, in which `%20` is a space.
  const unescaped = ABSOLUTE.test(id) ? id : unescapePath(id);
  if (unescaped !== id)
    candidates = candidatesFor(unescaped, pathsOf(unescaped, scope.config), query, scope).concat(candidates);
  return firstExisting(query, preferredGuesses(query, scope).concat(candidates), scope);
};
