// What a walk is done with: a graph to fill, a host to read from, and the reader's own way to open a file.
import { folderOf } from '../common/paths';
import { andThen, isPromise, type MaybePromise, once, type Task, wait } from '../common/task';
import { isDialect } from '../syntax/languages';
import type { ParseOptions } from '../formats/types';
import type { Tsconfig } from '../resolve/tsconfig';
import type { Candidate, Finder, Location } from '../resolve/types';
import type { LoaderError } from '../runtime/errors';
import { type Graph, keyOfLocation, shareWork } from './graph';
import type { File, GraphHost, Opened } from './types';

interface ReaderSetup<Content> extends Pick<Finder, 'config' | 'settings' | 'idOf' | 'normalize' | 'findsScripts'> {
  graph: Graph<Content>;
  host: GraphHost;
  /** RequireJS has the module, or is fetching it. */
  isRequested(id: string): boolean;
  /** RequireJS has the module's definition, which then keeps the id. */
  isDefined(id: string): boolean;
  /** Reads and analyses a file that is known to be there. */
  open(location: Location, options: ParseOptions): Task<Opened<Content>>;
  /** For a reader that emits as it opens: makes the content anew, now that the file has `erasedImports`. */
  emitAgain?(file: File<Content>, options: ParseOptions): Task<Opened<Content>>;
}

export type Reader<Content> = ReaderSetup<Content> & Finder;

export function createReader<Content>(setup: ReaderSetup<Content>): Reader<Content> {
  const { graph, host, settings } = setup;
  const misses = new Map<string, LoaderError>();

  function find(candidate: Candidate): MaybePromise<Location | LoaderError> {
    // A package's index.mjs keeps its extension even where the application's would be `index`.
    const byName = candidate.type ? undefined : graph.files.get(candidate.name);
    if (byName?.package) return byName;
    const known = graph.files.get(candidate.id) ?? graph.selfNamed.get(candidate.id) ?? misses.get(candidate.path);
    if (known) return known;
    const { id, name, path, type, importsByPath } = candidate;
    const location: Location = { id, name, path, type, importsByPath, url: host.urlOf(id, path) };
    const key = keyOfLocation(location);
    if (graph.opening.has(key) || graph.files.has(graph.idsByFile.get(key) ?? id)) return location;

    const onAnswer = (error: LoaderError | undefined): Location | LoaderError => {
      if (error) misses.set(path, error);
      return error ?? location;
    };
    const answer = shareWork(graph.probing, key, () => host.probe(location));
    return isPromise(answer) ? answer.then(onAnswer) : onAnswer(answer);
  }

  const packageResolver = once(() =>
    wait(settings.options.nodeModules === false ? undefined : host.packageResolver(reader)),
  );

  /** By the folder of a package's file. The application has one for all its files. */
  const tsconfigs = new Map<string, () => ReturnType<Finder['tsconfig']>>();
  function tsconfig(file?: Location): ReturnType<Finder['tsconfig']> {
    function* load(): Task<Tsconfig | undefined> {
      return yield* (yield* wait(host.search())).loadTsconfig(settings, host, file);
    }
    const key = file?.package ? folderOf(file.url) : '';
    const loadOnce = tsconfigs.get(key) ?? once(load);
    tsconfigs.set(key, loadOnce);
    return loadOnce();
  }

  const reader: Reader<Content> = {
    ...setup,
    find,
    isProvided: id => !graph.files.has(id) && (graph.definers.has(id) || setup.isRequested(id)),
    tsconfig,
    askPackages: query => andThen(packageResolver(), resolver => resolver?.(query, reader)),
  };
  return reader;
}

/** What one file is parsed with. */
export function* parseOptionsFor(location: Location, finder: Finder): Task<ParseOptions> {
  let { parse } = finder.settings;
  // A package was written for bundlers, whatever the application's own code was written for.
  if (location.package)
    parse = { ...parse, inPackage: true, interop: location.moduleType === 'module' ? 'strict' : 'lenient' };
  // tsc's `esModuleInterop` applies to JavaScript too.
  if (!isDialect(location.name) && parse.interop !== 'typescript') return parse;
  const tsconfig = yield* wait(finder.tsconfig(location));
  return { ...parse, typescript: tsconfig?.compilerOptions };
}
