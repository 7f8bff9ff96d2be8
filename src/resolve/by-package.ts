// npm packages by name, and the files within one. A page loads this code only when it first needs it.
import { withoutQuery } from '../common/paths';
import { withoutPlugin } from '../common/resource';
import { runTask, type Task, wait } from '../common/task';
import { fromExactId } from '../loader/ids';
import { isLoaderError } from '../runtime/errors';
import { isDialect, isFileAsValue, isTypeScript } from '../syntax/languages';
import { refuseKind } from './by-asset';
import { isAbsence } from './candidates';
import { candidateAt, candidateInPackage } from './file-ids';
import { createPackageResolver } from './packages/resolver';
import type { PackageRequest, PackageResolution, PackageResolver } from './packages/types';
import { EMPTY_ID, type Query, type Resolution, type Resolver, type Finder } from './types';

/** What a host adds to its files, for packages. */
export interface PackageSetup {
  /** The absolute folder of packages, if one is known. */
  nodeModules: string | undefined;
  /** Also look in each node_modules above the importer, as Node does. */
  looksUpward: boolean;
  /** Set where the application is read from a copy, as in a `dir` build. Its packages lie around the original. */
  copy?: Copy;
}

/** Two absolute folders, each with a slash at its end. */
export interface Copy {
  from: string;
  to: string;
}

const moved = (url: string, from: string, to: string): string =>
  url.startsWith(from) ? to + url.slice(from.length) : url;

function askerOf({ importer, request }: Query): PackageRequest['by'] {
  const format = importer?.analysis.format;
  if (request.lazy === 'import' || format === 'esm' || format === 'esm-as-amd') return 'import';
  return format === 'commonjs' ? 'require' : 'amd';
}

/** An id has lost the `.js` of `chart.js`, and `map` may have changed it. */
function namesFor({ specifier, id, isRelative }: Query, { settings }: Finder): string[] {
  const written = withoutPlugin(specifier);
  if (isRelative || written === id || written === id + settings.fileExtension) return [written];
  return fromExactId(written) || written.endsWith('.js') ? [id, `${id}.js`] : [id];
}

export function byPackage(finder: Finder, setup: PackageSetup): Resolver {
  const { host, settings } = finder;
  const { from, to } = setup.copy ?? { from: '', to: '' };

  /** A page reads no text of a file whose type is `url`. */
  function* isFile(url: string, type?: string): Task<boolean> {
    const candidate = candidateInPackage(url, finder, url.endsWith('.wasm') ? 'url' : type);
    const found = yield* wait(finder.find(candidate));
    // Among compiled AMD, x.ts has the id that x.js would have.
    if (!isLoaderError(found)) return isDialect(found.name) === isDialect(candidate.name);
    if (!isAbsence(found)) throw found;
    return false;
  }
  const { readJson, realPath, listFolder } = host;
  const resolverFor = (type?: string): PackageResolver =>
    createPackageResolver(
      { readJson, realPath, listFolder, isFile: url => runTask(isFile(url, type)) },
      { ...setup, mode: settings.parse.mode },
    );
  const forModules = resolverFor();
  const forValues = resolverFor('url');

  function* lookUp(query: Query): Task<PackageResolution | undefined> {
    const { importer } = query;
    const importerUrl = importer?.package
      ? withoutQuery(importer.url)
      : moved(withoutQuery(importer?.url ?? host.baseUrl), to, from);
    const tsconfig =
      importer && isTypeScript(importer.name) ? ((yield* wait(finder.tsconfig(importer))) ?? {}) : undefined;
    const packages = isFileAsValue(query.request.type) ? forValues : forModules;
    let first: PackageResolution | undefined;
    for (const specifier of namesFor(query, finder)) {
      const found = yield* packages.resolve({
        specifier,
        importerUrl,
        importerPackage: importer?.package,
        by: askerOf(query),
        target: query.target && moved(query.target, to, from),
        typescript: tsconfig,
      });
      if (found.kind !== 'missing') return found;
      first ??= found;
    }
    return first;
  }

  function* resolveInPackages(query: Query): Task<Resolution | undefined> {
    const found = yield* lookUp(query);
    if (!found) return undefined;
    if (found.kind === 'missing') {
      query.advice = found.explanation;
      query.isOptional = found.isOptional;
      return undefined;
    }
    if (found.kind === 'empty') return { kind: 'empty', id: EMPTY_ID };

    const url = found.package ? found.url : moved(found.url, from, to);
    if (!query.request.type) refuseKind(query, url);
    const candidate = (found.package ? candidateInPackage : candidateAt)(url, finder, query.request.type);
    const location = yield* wait(finder.find(candidate));
    if (isLoaderError(location)) throw location;
    // A bundle on the page may hold it already.
    if (finder.isProvided(location.id)) return { kind: 'requirejs', id: location.id, reason: 'defined' };
    const { package: owner, moduleType, dual } = found;
    return { kind: 'file', id: query.id, location: { ...location, package: owner, moduleType, dual }, tried: [] };
  }

  return query => runTask(resolveInPackages(query));
}
