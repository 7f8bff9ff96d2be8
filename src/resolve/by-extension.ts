// Guesses at what a specifier leaves out: `./x` may be x.ts, or x/index.js. In a page each wrong guess is a 404.
import { own } from '../common/objects';
import { parseResource } from '../common/resource';
import { runTask, type Task, wait } from '../common/task';
import { isData, isJsx, isTypeScript } from '../syntax/languages';
import { ABSOLUTE, SCRIPT_EXTENSION } from '../loader/ids';
import { firstExisting } from './candidates';
import { idOfName, styleSheetAt } from './file-ids';
import type { Candidate, Query, Resolution, Resolver, Scope } from './types';

const FOLDER_INDEXES = ['/index.ts', '/index.tsx', '/index.js', '/index.jsx'];

/** What TypeScript may have compiled to a file with this extension. */
function sourceExtensions(id: string): string[] {
  if (id.endsWith('.mjs')) return ['.mts'];
  return SCRIPT_EXTENSION.test(id) && !/\.jsx?$/.test(id) ? [] : ['.ts', '.tsx'];
}

/** The query's file with other endings in place of its own. */
function withEndings(endings: string[], query: Query, { config, settings }: Scope): Candidate[] {
  const { id, paths, request, importsByPath } = query;
  const [path] = paths;
  if (path === undefined || request.type || /\?|^(data|blob):/.test(path)) return [];
  const stem = id.replace(SCRIPT_EXTENSION, '').replace(/\/$/, '');
  const pathStem = path.replace(SCRIPT_EXTENSION, '').replace(/\/$/, '');
  return endings.map(ending => {
    const name = stem + ending;
    // An id that `paths` names whole is the only one that leads there.
    const keepsId = !!own(config.paths, id) && !ending.startsWith('/');
    return { id: keepsId ? id : idOfName(name, settings), name, path: pathStem + ending, importsByPath };
  });
}

const isFromTypeScript = ({ importer }: Query): boolean => !!importer && isTypeScript(importer.name);

/** What comes even before the file as written: to TypeScript, `./x` and `./x.js` mean x.ts. */
export const preferredGuesses = (query: Query, scope: Scope): Candidate[] =>
  query.isRelative && isFromTypeScript(query) ? withEndings(sourceExtensions(query.id), query, scope) : [];

const styleSheet = ({ id, paths }: Query): Candidate[] => paths.map(path => styleSheetAt(id, path));

/** The resolver for a style sheet that another names in an `@import`. */
export const importedSheet: Resolver = (query, scope) => {
  const { id, paths, importsByPath } = query;
  const candidates = paths.map(path => ({ ...styleSheetAt(id, path, 'sheet'), importsByPath }));
  return firstExisting(query, candidates, scope);
};

const jsonFile = ({ id, paths }: Query): Candidate[] => paths.map(path => ({ id, name: id, path, type: 'json' }));

function* asData(query: Query, scope: Scope): Task<Resolution | undefined> {
  const { id, importer } = query;
  if (!id.endsWith('.json')) return yield* wait(firstExisting(query, styleSheet(query), scope));
  const tsconfig = isFromTypeScript(query) ? yield* wait(scope.tsconfig()) : undefined;
  // Compiled AMD asks by id alone, and so does a stored record.
  const isOfRecord = !!query.request.parentId && !!parseResource(query.specifier);
  const hasNoAttributes =
    importer?.analysis.format === 'commonjs' || isOfRecord || !scope.settings.linking.importsThroughRuntime;
  const needsNoAttribute = hasNoAttributes || tsconfig?.compilerOptions.resolveJsonModule;
  return needsNoAttribute ? yield* wait(firstExisting(query, jsonFile(query), scope)) : undefined;
}

/** The guesses that the importer's own language makes. */
function endingsOfLanguage(query: Query, { settings }: Scope): string[] {
  const { id, importer, isRelative } = query;
  const sources = sourceExtensions(id);
  if (!importer || !sources.length) return [];
  if (!isFromTypeScript(query)) return isJsx(importer.name) && !SCRIPT_EXTENSION.test(id) ? ['.jsx'] : [];
  if (id.endsWith('.mjs')) return isRelative ? [] : sources;
  const compiled = settings.fileExtension === '.js' ? ['.jsx'] : ['.js', '.jsx'];
  // A bare name is often a package, which is spared the less likely guesses.
  return isRelative
    ? [...compiled, ...FOLDER_INDEXES, '.d.ts', '/index.d.ts']
    : [...sources, ...compiled, '/index.ts', '/index.tsx'];
}

export const byExtension: Resolver = (query, scope) => {
  if (query.importer?.package) return undefined;
  if (!query.request.type && isData(query.id)) return runTask(asData(query, scope));
  return firstExisting(query, withEndings(endingsOfLanguage(query, scope), query, scope), scope);
};

/** A last resort. JavaScript and AMD may name a file that has since become TypeScript, or a folder. */
export const byLaterExtension: Resolver = (query, scope) => {
  const { id, importer, isRelative } = query;
  if (importer?.package || isData(id) || (ABSOLUTE.test(id) && !isRelative)) return undefined;
  if (isFromTypeScript(query)) return undefined;
  const endings = sourceExtensions(id);
  if (isRelative && !SCRIPT_EXTENSION.test(id)) {
    if (importer?.analysis.format === 'commonjs') return firstExisting(query, commonJsGuesses(query, scope), scope);
    endings.push('/index.js', '/index.ts', '/index.tsx');
  }
  return firstExisting(query, withEndings(endings, query, scope), scope);
};

/** A file that has been renamed to x.jsx. This is tried when all else has failed, and so costs no package a 404. */
export function* asRenamedToJsx(query: Query, scope: Scope): Task<Resolution | undefined> {
  const { id, importer } = query;
  const hasBeenTried = isFromTypeScript(query) || (!!importer && isJsx(importer.name));
  if (hasBeenTried || importer?.package || isData(id) || SCRIPT_EXTENSION.test(id)) return undefined;
  return yield* wait(firstExisting({ ...query, tried: [] }, withEndings(['.jsx'], query, scope), scope));
}

/** What Node's `require` would try. */
function commonJsGuesses(query: Query, scope: Scope): Candidate[] {
  const candidates = withEndings(['.json', '/index.js', '.cjs', '.ts', '.tsx', '/index.ts'], query, scope);
  return candidates.map(candidate => (candidate.name.endsWith('.json') ? { ...candidate, type: 'json' } : candidate));
}
