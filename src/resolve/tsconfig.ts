// Finds and reads tsconfig.json. Locations are absolute: URLs, or disk paths with slashes.
import type { CompilerOptions } from '../formats/typescript/options';
import { type LoaderError, loaderError } from '../runtime/errors';
import { own } from '../common/objects';
import { type MaybePromise, type Task, wait } from '../common/task';
import { isRelative } from '../common/paths';

export interface JsonFiles {
  /** Answers with nothing for a file that is absent. */
  readJson(url: string): MaybePromise<unknown>;
}

export interface Tsconfig {
  /** Absent where the settings were given as an object. */
  url?: string;
  compilerOptions: CompilerOptions;
  /** Absolute, with a slash at its end. */
  baseUrl?: string;
  /** Each pattern's targets, absolute. */
  paths: Record<string, string[]>;
}

type Json = Record<string, unknown>;

/** A file's `compilerOptions` over those of its bases, each with the folder of the file that set it. */
type Settings = Record<string, { value: unknown; folder: string } | undefined>;

interface ConfigFile {
  url?: string;
  folder: string;
  json: Json;
}

const ROOT = /^((\w+:)?\/\/[^/]*|[a-z]:)?\//i;

function locate(path: string, folder: string): string {
  const whole = ROOT.test(path) ? path : folder + path;
  const root = ROOT.exec(whole)?.[0] ?? '';
  const parts: string[] = [];
  for (const part of whole.slice(root.length).split(/[\\/]/)) {
    if (part === '..') parts.pop();
    else if (part && part !== '.') parts.push(part);
  }
  // In a page, a path that starts with a slash is on the folder's origin.
  const origin = root === '/' ? /^\w+:\/\/[^/]*/.exec(folder)?.[0] : undefined;
  return (origin ?? '') + root + parts.join('/');
}

const asFolder = (url: string): string => url.replace(/\/?$/, '/');

function foldersUpward(folder: string): string[] {
  const parent = asFolder(locate('..', folder));
  return parent.length < folder.length ? [folder, ...foldersUpward(parent)] : [folder];
}

const isObject = (value: unknown): value is Json => !!value && typeof value === 'object' && !Array.isArray(value);
const isString = (value: unknown): value is string => typeof value === 'string';
const isStrings = (value: unknown): value is string[] => Array.isArray(value) && value.every(isString);

const fault = (url: string | undefined, message: string): LoaderError =>
  loaderError('ES6_OPTIONS', `${url ?? 'The option tsconfig'}: ${message}.`, { url });

function* readFirst(urls: string[], files: JsonFiles): Task<ConfigFile | undefined> {
  for (const url of urls) {
    const json = yield* wait(files.readJson(url));
    if (json === undefined) continue;
    if (!isObject(json)) throw fault(url, 'it must hold an object');
    return { url, folder: url.replace(/[^/]*$/, ''), json };
  }
  return undefined;
}

/** A name may leave out `.json`, or be a folder's. */
const spellingsOf = (url: string): string[] =>
  /\.json$/.test(url) ? [url] : [url + '.json', asFolder(url) + 'tsconfig.json', url];

/** What the `*` of a pattern stands for in a name: '' for an equal name, and nothing where they do not match. */
function matchStar(pattern: string, name: string): string | undefined {
  const [prefix = '', suffix] = pattern.split('*');
  if (suffix === undefined) return pattern === name ? '' : undefined;
  const star = name.slice(prefix.length, name.length - suffix.length);
  return prefix + star + suffix === name ? star : undefined;
}

/** The entry for a name itself, or else for the pattern with the longest prefix. */
function bestMatch<Value>(table: Record<string, Value>, name: string): { value: Value; star: string } | undefined {
  const rank = (pattern: string): number => (pattern === name ? name.length + 1 : pattern.indexOf('*'));
  for (const pattern of Object.keys(table).sort((a, b) => rank(b) - rank(a))) {
    const star = matchStar(pattern, name);
    if (star !== undefined) return { value: table[pattern] as Value, star };
  }
  return undefined;
}

function exportTarget(entry: unknown): string | undefined {
  if (Array.isArray(entry)) return entry.map(exportTarget).filter(isString)[0];
  if (!isObject(entry)) return isString(entry) ? entry : undefined;
  const conditions = Object.keys(entry).filter(name => /^(node|require|types|default)$/.test(name));
  return exportTarget(conditions.map(name => entry[name]));
}

/** The path, inside a package, of `.` or `./subpath`. */
function pathInPackage({ exports, tsconfig }: Json, subpath: string): string {
  const hasSubpaths = isObject(exports) && Object.keys(exports).some(key => key[0] === '.');
  const match = bestMatch(hasSubpaths ? exports : { '.': exports }, subpath);
  const target = exportTarget(match?.value);
  if (match && target && /\.json$/.test(target)) return target.replace('*', () => match.star);
  if (subpath !== '.') return subpath;
  return isString(tsconfig) ? tsconfig : 'tsconfig.json';
}

function* readBase(name: string, folder: string, files: JsonFiles): Task<ConfigFile | undefined> {
  if (isRelative(name) || ROOT.test(name)) return yield* readFirst(spellingsOf(locate(name, folder)), files);
  const packageName = /^(@[^/]*\/)?[^/]*/.exec(name)?.[0] ?? name;
  for (const above of foldersUpward(folder)) {
    const home = `${above}node_modules/${packageName}/`;
    const manifest = yield* readFirst([home + 'package.json'], files);
    const path = pathInPackage(manifest?.json ?? {}, '.' + name.slice(packageName.length));
    const base = yield* readFirst(spellingsOf(locate(path, home)), files);
    if (base) return base;
  }
  return undefined;
}

const FLAGS =
  /^(strict|strictNullChecks|alwaysStrict|esModuleInterop|resolveJsonModule|useDefineForClassFields|experimentalDecorators|emitDecoratorMetadata|verbatimModuleSyntax|preserveValueImports)$/;
const DOTTED_NAME = /^[^\s.(]+(\.[^\s.(]+)*$/;
const STRINGS: Record<string, RegExp> = {
  target: /^es([356]|20\d\d|next)$/i,
  module: /^(none|commonjs|amd|umd|system|preserve|(es|node)(\d+|next))$/i,
  moduleResolution: /^(classic|bundler|node(\d*|next))$/i,
  moduleDetection: /^(auto|legacy|force)$/i,
  importsNotUsedAsValues: /^(remove|preserve|error)$/i,
  jsx: /^(preserve|react(-native|-jsx|-jsxdev)?)$/i,
  jsxFactory: DOTTED_NAME,
  jsxFragmentFactory: DOTTED_NAME,
  reactNamespace: DOTTED_NAME,
  jsxImportSource: /./,
  baseUrl: /^/,
};

/** Settings that change no meaning are not looked at. */
function isValid(name: string, value: unknown): boolean {
  if (FLAGS.test(name)) return typeof value === 'boolean';
  if (name === 'paths') return isObject(value) && Object.keys(value).every(pattern => isStrings(value[pattern]));
  const pattern = own(STRINGS, name);
  return !pattern || (isString(value) && pattern.test(value));
}

function* settingsOf({ url, folder, json }: ConfigFile, files: JsonFiles, extenders: unknown[]): Task<Settings> {
  if (extenders.includes(url)) throw fault(url, '"extends" leads back to this file');
  const bases = ([] as unknown[]).concat(json.extends ?? []);
  const options = json.compilerOptions ?? {};
  if (!isStrings(bases)) throw fault(url, '"extends" must be a string or a list of strings');
  if (!isObject(options)) throw fault(url, '"compilerOptions" must be an object');

  const settings: Settings = Object.create(null);
  for (const name of bases) {
    const base = yield* readBase(name, folder, files);
    if (!base) throw fault(url, `it extends "${name}", which was not found`);
    Object.assign(settings, yield* settingsOf(base, files, [...extenders, url]));
  }
  for (const name of Object.keys(options)) {
    // `null` takes back what a base has set.
    const value = options[name] ?? undefined;
    if (value !== undefined && !isValid(name, value)) throw fault(url, `"${name}" cannot be ${JSON.stringify(value)}`);
    settings[name] = { value, folder };
  }
  return settings;
}

const EDITIONS: Record<string, number> = { es3: 2009, es5: 2009, es6: 2015, esnext: 9999 };

function defaultModule(target: number): string {
  if (target === EDITIONS.esnext) return 'esnext';
  const edition = [2022, 2020, 2015].find(year => target >= year);
  return edition ? 'es' + edition : 'commonjs';
}

/** Applies TypeScript 6's defaults. */
function compilerOptionsOf(settings: Settings): CompilerOptions {
  const text = (name: string): string | undefined => settings[name]?.value as string | undefined;
  const word = <Word extends string>(name: string): Word | undefined => text(name)?.toLowerCase() as Word | undefined;
  const flag = (name: string, byDefault = false): boolean => (settings[name]?.value ?? byDefault) as boolean;

  const edition = word('target') ?? 'es2025';
  const target = EDITIONS[edition] ?? Number(edition.slice(2));
  const module = word('module') ?? defaultModule(target);
  const resolution = word('moduleResolution') ?? (/^(none|amd|umd|system|node)/.test(module) ? 'other' : 'bundler');
  const reactNamespace = text('reactNamespace');
  return {
    target,
    module,
    esModuleInterop: flag('esModuleInterop', true),
    resolveJsonModule: flag('resolveJsonModule', /^node(20|next)$/.test(module) || resolution === 'bundler'),
    useDefineForClassFields: flag('useDefineForClassFields', target >= 2022),
    experimentalDecorators: flag('experimentalDecorators'),
    emitDecoratorMetadata: flag('emitDecoratorMetadata'),
    strictNullChecks: flag('strictNullChecks', flag('strict', true)),
    alwaysStrict: flag('alwaysStrict', true),
    moduleDetection: word('moduleDetection') ?? (/^node/.test(module) ? 'force' : 'auto'),
    verbatimModuleSyntax: flag('verbatimModuleSyntax'),
    preserveValueImports: flag('preserveValueImports'),
    importsNotUsedAsValues: word('importsNotUsedAsValues') ?? 'remove',
    jsx: word('jsx'),
    jsxFactory: text('jsxFactory') ?? (reactNamespace && reactNamespace + '.createElement'),
    jsxFragmentFactory: text('jsxFragmentFactory') ?? (reactNamespace && reactNamespace + '.Fragment'),
    jsxImportSource: text('jsxImportSource'),
  };
}

/** Whether a project takes in a folder above or below `folder`. One that lists single files, as a tool's does, does not. */
function covers({ json, folder: home }: ConfigFile, folder: string): boolean {
  const patterns = isStrings(json.include) ? json.include : [];
  if (!json.include && !json.files) patterns.push('.');
  return patterns
    .filter(pattern => !/^[^*]*\.\w+$|^[^/]+\.\*$/.test(pattern))
    .map(pattern => asFolder(locate(pattern.replace(/[^/]*\*.*/, ''), home)))
    .some(included => folder.startsWith(included) || included.startsWith(folder));
}

/** A root that has no files of its own, only `references`, stands for the project that covers `folder`, or else its first. */
function* projectFor(root: ConfigFile, folder: string, files: JsonFiles): Task<ConfigFile> {
  const { references, include, files: listed, compilerOptions, extends: bases } = root.json;
  const inputs = include ?? listed;
  const isEmpty = Array.isArray(inputs) ? !inputs.length : !compilerOptions && !bases;
  if (!isEmpty || !Array.isArray(references)) return root;
  let first: ConfigFile | undefined;
  for (const reference of references) {
    const path = String(Object(reference).path);
    const url = locate(path, root.folder);
    const project = yield* readFirst([/\.json$/.test(url) ? url : asFolder(url) + 'tsconfig.json'], files);
    if (!project) throw fault(root.url, `it refers to "${path}", which was not found`);
    if (covers(project, folder)) return project;
    first ??= project;
  }
  return first ?? root;
}

function* interpret(root: ConfigFile, folder: string, files: JsonFiles): Task<Tsconfig> {
  const project = yield* projectFor(root, folder, files);
  const settings = yield* settingsOf(project, files, []);
  const place = (path: string, from: string): string =>
    locate(
      path.replace(/^\$\{configDir\}/, () => project.folder),
      from,
    );

  const { baseUrl: base, paths: table } = settings;
  const baseUrl = base && isString(base.value) ? asFolder(place(base.value, base.folder)) : undefined;
  const paths: Tsconfig['paths'] = Object.create(null);
  if (table?.value) {
    for (const [pattern, targets] of Object.entries(table.value as Tsconfig['paths']))
      paths[pattern] = targets.map(target => place(target, baseUrl ?? table.folder));
  }
  return { url: project.url, compilerOptions: compilerOptionsOf(settings), baseUrl, paths };
}

/** Reads a file or a folder's file, by its path from `baseUrl`, or takes an object as a file there. Nothing if it is absent. */
export function* readTsconfig(given: string | object, baseUrl: string, files: JsonFiles): Task<Tsconfig | undefined> {
  const folder = asFolder(baseUrl);
  const root = isString(given)
    ? yield* readFirst(spellingsOf(locate(given, folder)), files)
    : { folder, json: given as Json };
  return root && (yield* interpret(root, folder, files));
}

/** The nearest tsconfig.json at or above a folder. */
export function* findTsconfig(folderUrl: string, files: JsonFiles): Task<Tsconfig | undefined> {
  const folder = asFolder(locate('.', asFolder(folderUrl)));
  const urls = foldersUpward(folder).map(above => above + 'tsconfig.json');
  const root = yield* readFirst(urls, files);
  return root && (yield* interpret(root, folder, files));
}

/** Where `paths` puts a bare specifier, in order. As in tsc, `baseUrl` serves those that no pattern matches. */
export function tsconfigTargets(specifier: string, { paths, baseUrl }: Tsconfig): string[] {
  if (isRelative(specifier) || ROOT.test(specifier)) return [];
  const match = bestMatch(paths, specifier);
  if (!match) return baseUrl ? [locate(specifier, baseUrl)] : [];
  return match.value.map(target => target.replace('*', () => match.star)).map(url => locate(url, ''));
}
