// Finds and reads all that a request reaches. With callbacks, so that the page and r.js can share it.
import { type Dictionary, dictionary } from '../shared/objects';
import type { Compiled, Request } from '../formats/types';
import { isLoaderError, type LoaderError, loaderError, withImporters } from '../runtime/errors';
import { exactId, isPluginOrBuiltIn } from '../loader/ids';
import type { Place, Resolver } from '../resolve/resolver';

export interface Located extends Place {
  url: string;
}

export interface Content {
  compiled: Compiled;
}

export type File<Loaded extends Content = Content> = Located &
  Loaded & {
    /** Where each static request leads. */
    links: (Link<Loaded> | undefined)[];
    /** All that it reaches has been read. */
    complete?: boolean;
    importer?: File<Loaded>;
  };

/** Without a file, the id is RequireJS's to load. */
export interface Link<Loaded extends Content = Content> {
  id: string;
  file?: File<Loaded>;
  /** There is no such file, but it may never be asked for. */
  missing?: LoaderError;
}

export type Wanted = Pick<Request, 'specifier' | 'type' | 'parentId'> & Partial<Request>;
export type Done<Value> = (error: unknown, value?: Value) => void;
export type Load<Loaded> = (place: Located, done: Done<Loaded>) => void;

export interface GraphHost {
  resolve: Resolver;
  urlOf(place: Place): string;
  /** RequireJS has this module, or is fetching it. `wasRead` says whether its source has been read already. */
  isTaken(id: string, wasRead: boolean): boolean;
  /** RequireJS may be able to load what could not be read. */
  leavesToRequireJs(error: LoaderError, id: string): boolean;
  /** A file has one id, the first that it was asked for by. */
  idsByUrl?: Dictionary<string>;
}

export interface Graph<Loaded extends Content> {
  files: Dictionary<File<Loaded>>;
  /** The file with a `define` of this name. */
  definers: Dictionary<File<Loaded>>;
  /** Reads the one file that a request means. */
  locate(request: Wanted, importer: File<Loaded> | undefined, load: Load<Loaded>, done: Done<Link<Loaded>>): void;
  /** Reads that file and all that it needs. `added` are the files that no earlier call had completed. */
  trace(
    request: Wanted,
    importer: File<Loaded> | undefined,
    load: Load<Loaded>,
    done: Done<{ link: Link<Loaded>; added: File<Loaded>[] }>,
  ): void;
  /** The id of the file that this id led to. */
  firstIdOf(id: string): string;
  forget(id: string): void;
}

/** How a record names a link. */
export const specifierOf = ({ id }: Link): string => (isPluginOrBuiltIn(id) ? id : exactId(id));

/** The ids that led to a file's imports, itself first. */
export function importersOf(nearest: File | undefined): string[] {
  const ids: string[] = [];
  for (let file = nearest; file; file = file.importer) ids.push(file.id);
  return ids;
}

const isMissing = (error: unknown): boolean => isLoaderError(error) && error.code === 'ES6_NOT_FOUND';

export function createGraph<Loaded extends Content>(host: GraphHost): Graph<Loaded> {
  type Ours = File<Loaded>;
  const files = dictionary<Ours>();
  const definers = dictionary<Ours>();
  const idsByUrl = host.idsByUrl ?? dictionary<string>();
  const firstIds = dictionary<string>();
  /** Those who wait for a file that is being read. */
  const readers = dictionary<Done<Ours>[]>();

  function read(place: Place, importer: Ours | undefined, load: Load<Loaded>, done: Done<Ours>): void {
    if (files[place.id]?.path === place.path) return done(undefined, files[place.id]);
    const url = host.urlOf(place);
    const id = (idsByUrl[url] ??= place.id);
    firstIds[place.id] = id;
    const known = files[id];
    if (known) return done(undefined, known);
    if (readers[url]) return void readers[url].push(done);
    readers[url] = [done];
    const located = { ...place, id, url };
    load(located, (error, loaded) => {
      const waiting = readers[url]!;
      delete readers[url];
      if (loaded) {
        const file = (files[id] ??= { ...located, ...loaded, links: [], importer });
        for (const name of file.compiled.defines ?? []) definers[name] ??= file;
      }
      for (const reader of waiting) reader(error, loaded && files[id]);
    });
  }

  /** `missing` remembers, for one trace, the places that held nothing. */
  function locate(
    request: Wanted,
    importer: Ours | undefined,
    load: Load<Loaded>,
    done: Done<Link<Loaded>>,
    missing = dictionary<LoaderError>(),
  ): void {
    let id: string;
    let places: Place[];
    try {
      ({ id, places } = host.resolve(request, importer));
    } catch (error) {
      return done(error);
    }
    if (!places.length || (!files[id] && (definers[id] || host.isTaken(id, false)))) return done(undefined, { id });

    const errors: LoaderError[] = [];
    const tryNext = (): void => {
      const place = places[errors.length];
      if (!place) {
        const error = errors.find(candidate => !isMissing(candidate)) ?? notFound(id, request, importer, errors);
        return host.leavesToRequireJs(error, id) ? done(undefined, { id }) : done(error);
      }
      const onRead: Done<Ours> = (error, file) => {
        // A fallback that is AMD: a script tag may yet load the first choice, as it would without the plugin.
        if (
          file &&
          file.compiled.kind !== 'esm' &&
          errors[0]?.code === 'ES6_NETWORK' &&
          host.leavesToRequireJs(errors[0], id)
        ) {
          forget(file.id);
          return done(undefined, { id });
        }
        if (file) return done(undefined, host.isTaken(file.id, true) ? { id: file.id } : { id: file.id, file });
        const unreadable = isLoaderError(error) && /NOT_FOUND|NETWORK|TIMEOUT|HTML/.test(error.code);
        if (!unreadable) return done(error);
        error.details.id ??= id;
        errors.push((missing[place.path] = error));
        // Only `paths` has fallbacks for any failure. A guess at an extension goes on only where there is no such file.
        if (/NETWORK|TIMEOUT/.test(error.code) && places[errors.length]?.id !== place.id)
          places = places.slice(0, errors.length);
        tryNext();
      };
      if (missing[place.path]) onRead(missing[place.path]);
      else read(place, importer, load, onRead);
    };
    tryNext();
  }

  function trace(
    root: Wanted,
    rootImporter: Ours | undefined,
    load: Load<Loaded>,
    done: Done<{ link: Link<Loaded>; added: Ours[] }>,
  ): void {
    const added: Ours[] = [];
    const seen = dictionary<boolean>();
    const missing = dictionary<LoaderError>();
    /** Files that are not there, of modules that another file may yet define, or that may never be needed. */
    const doubts: [error: LoaderError, importer: Ours, index: number][] = [];
    const queue: (() => void)[] = [];
    let rootLink: Link<Loaded>;
    let pending = 0;
    let draining = false;
    let failed = false;

    const fail = (error: unknown, importer: Ours | undefined): void => {
      if (failed) return;
      failed = true;
      const importers = importersOf(importer);
      // The fault may be a slip in an importer, so the next try reads those again.
      for (const id of importers) if (seen[id] && !files[id]?.complete) forget(id);
      done(isLoaderError(error) ? withImporters(error, importers) : error);
    };

    const finish = (): void => {
      const configured = added.some(file => file.compiled.configures);
      for (const [error, importer, index] of doubts) {
        const id = error.details.id!;
        const { kind, requests } = importer.compiled;
        const isProvided = definers[id] || host.isTaken(id, false);
        if (!isProvided && !requests[index]!.optional && !(configured && kind !== 'esm')) return fail(error, importer);
        importer.links[index] = isProvided ? { id } : { id, missing: error };
      }
      const fresh = added.filter(file => !file.complete);
      for (const file of fresh) file.complete = true;
      done(undefined, { link: rootLink, added: fresh });
    };

    const follow = (request: Wanted, importer: Ours | undefined, index: number): void => {
      pending++;
      const onLocated: Done<Link<Loaded>> = (error, link) => {
        const file = link?.file;
        if (link) {
          if (index < 0) rootLink = link;
          else importer!.links[index] = link;
        } else if (
          index >= 0 &&
          isMissing(error) &&
          (importer!.compiled.kind !== 'esm' || request.specifier[0] !== '.')
        ) {
          doubts.push([error as LoaderError, importer!, index]);
        } else {
          fail(error, importer);
        }
        if (file && !file.complete && !seen[file.id]) {
          seen[file.id] = true;
          added.push(file);
          // After its own `require.config`, a file's ids may mean other files.
          const { requests, configures } = file.compiled;
          requests.forEach((next, at) => next.lazy || configures || follow(next, file, at));
        }
        pending--;
        drain();
      };
      queue.push(() => locate(request, importer, load, onLocated, missing));
    };

    /** A loop, so that a host that answers at once can follow a chain of any depth. */
    const drain = (): void => {
      if (draining) return;
      draining = true;
      for (let at = 0; at < queue.length && !failed; at++) queue[at]!();
      queue.length = 0;
      draining = false;
      if (!pending && !failed) finish();
    };

    follow(root, rootImporter, -1);
    drain();
  }

  function forget(id: string): void {
    for (const name of files[id]?.compiled.defines ?? []) delete definers[name];
    if (files[id]) delete idsByUrl[files[id].url];
    delete files[id];
  }

  return { files, definers, locate, trace, forget, firstIdOf: id => firstIds[id] ?? id };
}

function notFound(id: string, request: Wanted, importer: Located | undefined, attempts: LoaderError[]): LoaderError {
  const { url, status } = attempts[0]!.details;
  const asker = importer && request.line ? `${importer.url}:${request.line}:${request.column}: ` : '';
  const data = !request.type && /\.(json|css)$/.exec(id);
  const advice = data
    ? `To import it as data, add: with { type: "${data[1]}" }.`
    : 'Check the name, "baseUrl" and "paths".';
  const message = `${asker}Cannot find the module "${id}". ${attempts.map(attempt => attempt.message).join(' ')} ${advice}`;
  return loaderError(
    'ES6_NOT_FOUND',
    message,
    { id, url, status, line: request.line, column: request.column },
    attempts[0],
  );
}
