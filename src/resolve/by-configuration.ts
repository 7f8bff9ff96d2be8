// The file that `baseUrl` and `paths` give an id.
import { own } from '../common/objects';
import { unescapePath } from '../common/paths';
import { parseResource } from '../common/resource';
import { andThen, firstAnswer, type MaybePromise } from '../common/task';
import { ABSOLUTE, pathsOf, SCRIPT_EXTENSION, usualExtension } from '../loader/ids';
import { loaderError } from '../runtime/errors';
import { isData, isTypeScript } from '../syntax/languages';
import { asWritten, type Ending, firstFile, lookFor, plus } from './candidates';
import { viewOfFile } from './file-ids';
import { isNodeModule } from './query';
import type { Candidate, Query, Resolution, Resolver, Finder } from './types';

/** What RequireJS would add to a path, in the order to try. */
function endingsFor(id: string, path: string, { specifier }: Query, { config, settings }: Finder): Ending[] {
  // To RequireJS, a `paths` entry that ends in `.js` still lacks its extension.
  if (own(config.paths, id) && path.endsWith('.js')) return [plus('.js'), asWritten];
  const extension = usualExtension(path, settings.fileExtension);
  // An AMD id may end like a file's name: `i18n.ts` for i18n.ts.js.
  if (!extension) return SCRIPT_EXTENSION.test(path) && !path.endsWith('.js') ? [asWritten, plus('.js')] : [asWritten];
  // Within a CDN, `/chart` and `/chart.js` may be two packages.
  if (specifier.startsWith('/') && id.startsWith('http')) return [asWritten, extension];
  // To RequireJS, a URL never lacks its extension.
  return ABSOLUTE.test(id) ? [extension, asWritten] : [extension];
}

function findById(id: string, query: Query, finder: Finder): MaybePromise<Resolution | undefined> {
  const { request, importsByPath } = query;
  const { type } = request;
  const paths = id === query.id ? query.paths : pathsOf(id, finder.config);
  return firstAnswer(paths, (path, index) =>
    firstFile(path, type ? [asWritten] : endingsFor(id, path, query, finder), file => {
      const ownExtension = SCRIPT_EXTENSION.test(id) ? '' : (SCRIPT_EXTENSION.exec(path)?.[0] ?? '');
      const name = id + (file.slice(path.length) || ownExtension);
      return lookFor({ id, name, path: file, type, importsByPath }, query, finder, index > 0);
    }),
  );
}

/** For data, whose id has its extension. */
const findAsWritten = (query: Query, finder: Finder, at: (path: string) => Candidate): ReturnType<Resolver> =>
  firstAnswer(query.paths, path => lookFor(at(path), query, finder));

function checkType({ request: { type }, specifier, id }: Query): void {
  if (!type) return;
  const isOtherData = isData(id) && !id.endsWith('.' + type);
  if (isOtherData || SCRIPT_EXTENSION.test(specifier))
    throw loaderError('ES6_ATTRIBUTES', `"${specifier}" is not of the type "${type}" that its import names.`, { id });
}

export const byConfiguration: Resolver = (query, finder) => {
  const { id, paths, request, importsByPath } = query;
  // A style sheet that another names in an `@import`.
  if (request.type === 'sheet')
    return findAsWritten(query, finder, path => ({ ...viewOfFile(id, path, 'sheet'), importsByPath }));
  checkType(query);
  if (isNodeModule(id) && paths[0] === id) {
    query.tried.push(loaderError('ES6_NOT_FOUND', `${id} is not a file.`, { url: id }));
    return undefined;
  }
  // To the standard a specifier is a URL, in which `%20` is a space.
  const unescaped = ABSOLUTE.test(id) ? id : id.replace(/^[^?]*/, unescapePath);
  return firstAnswer(unescaped === id ? [id] : [unescaped, id], spelling => findById(spelling, query, finder));
};

function importsJsonPlainly({ importer, request, specifier }: Query, finder: Finder): MaybePromise<boolean> {
  // Compiled AMD asks by id alone, and so does a stored record.
  const isOfRecord = !!request.parentId && !!parseResource(specifier);
  if (importer?.analysis.format === 'commonjs' || isOfRecord || !finder.settings.linking.importsThroughRuntime)
    return true;
  if (!importer || !isTypeScript(importer.name)) return false;
  return andThen(finder.tsconfig(), tsconfig => !!tsconfig?.compilerOptions.resolveJsonModule);
}

/** `./x.css` or `./x.json` with no `type`, now that there is no x.css.js or x.json.js. */
export const asData: Resolver = (query, finder) => {
  const { id, importer, request } = query;
  if (request.type || importer?.package || !isData(id)) return undefined;
  if (!id.endsWith('.json')) return findAsWritten(query, finder, path => viewOfFile(id, path));
  return andThen(importsJsonPlainly(query, finder), isAllowed =>
    isAllowed ? findAsWritten(query, finder, path => ({ id, name: id, path, type: 'json' })) : undefined,
  );
};
