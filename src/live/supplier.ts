// Loading live: reads source files as they are asked for, and gives the loader what a bundle would.
import { dictionary, hasOwn, ignore, own } from '../shared/objects';
import { isLoaderError, type LoaderError, loaderError, withImporters } from '../runtime/errors';
import { FEATURE_PREFIX, type ModuleRecord, RECORD_FORMAT } from '../runtime/record';
import { failModule } from '../requirejs/amd-side';
import { pauseClock } from '../requirejs/clock';
import { FEATURES } from '../loader/features/all';
import { createGraph, type Done, type File, type Link, type Load, specifierOf, type Wanted } from '../graph/graph';
import { createResolver } from '../resolve/resolver';
import { exactId } from '../loader/ids';
import type { PluginParts, Supplier } from '../loader/extension';
import type { Registered } from '../requirejs/types';
import { readSettings, type Settings } from '../options/settings';
import { printWay } from '../options/verbose';
import type { Platform, Runnable } from './platform';
import { callErrbacksOnce, retryOnUndef } from './recovery';

/** AMD modules that run within one another, before the next waits for a fresh stack. */
const MOST_NESTED = 40;

export function supplyLive(parts: PluginParts, platform: Platform): Supplier {
  const { naming, amd, module, requirejs } = parts;
  const { context } = amd;
  const { defined, registry } = context;
  /** Ids that RequireJS wanted to fetch by script, and that are read here instead. */
  const intercepted = dictionary<boolean>();
  /** The ids in a global `require([…])`, which tells RequireJS nothing of who asks. */
  const globalRequests = dictionary<boolean>();
  /** Why an id was left to RequireJS, which says more than RequireJS can if it fails too. */
  const unreadable = dictionary<LoaderError>();
  const hasRun = dictionary<boolean>();

  const graph = createGraph<Runnable>({
    resolve: createResolver({
      config: context.config,
      options: naming.options,
      resolve: naming.resolve,
      normalize: amd.normalize,
    }),
    urlOf: platform.urlOf,
    leavesToRequireJs: (error, id) => platform.leavesToRequireJs(error, id) && !!(unreadable[id] = error),
    isTaken(id, wasRead) {
      if (intercepted[id] || graph.files[id]?.complete || (!wasRead && naming.options().mixedAmdAndEsm)) return false;
      const pending = own(registry, id);
      return pending
        ? !!(pending.inited || (pending.fetched && !wasRead))
        : hasOwn(defined, id) || !!amd.constant(exactId(id));
    },
  });

  function register(file: File<Runnable>, { options, compile }: Settings): void {
    const { id, compiled } = file;
    if (options.verbose) printWay(module.id, id, compiled, file.milliseconds, file.cached);
    for (const { specifier, lazy } of compiled.requests)
      if (lazy && lazy !== 'import' && specifier[0] !== '.') globalRequests[amd.normalize(specifier)] = true;
    if (file.body) {
      const from = file.links.map(link => specifierOf(link!));
      defined[exactId(id)] = {
        ...compiled.shape,
        format: RECORD_FORMAT,
        from,
        strict: compile.strict ? 1 : undefined,
        url: file.finalUrl,
        body: file.body,
      } satisfies ModuleRecord;
      return;
    }
    // As the loader does for an ES module: other plugins fetch side by side, not each when its turn comes.
    file.links.forEach(
      (link, index) =>
        link?.id.includes('!') &&
        !compiled.requests[index]!.optional &&
        amd.run(link.id, compiled.requests[index]!.parentId ?? id, ignore, ignore),
    );
    // A converted ES module: running its file only defines its record.
    if (compiled.defines?.includes(exactId(id))) run(file);
  }

  function trace(request: Wanted, importerId: string | undefined, done: Done<Link<Runnable>>): void {
    let settings: Settings;
    try {
      settings = readSettings(naming.options(), module.id);
    } catch (error) {
      return done(error);
    }
    const resumeClock = pauseClock(context);
    let visit: ReturnType<Platform['visit']> | undefined;
    const load: Load<Runnable> = (place, loaded) => (visit ??= platform.visit(settings)).load(place, loaded);
    const importer = importerId === undefined ? undefined : (graph.files[importerId] ?? graph.definers[importerId]);
    let late = false;
    graph.trace({ ...request, parentId: importerId }, importer, load, (error, result) => {
      resumeClock();
      if (isLoaderError(error) && error.code === 'ES6_NOT_FOUND' && runConfigurations())
        return trace(request, importerId, done);
      for (const file of result?.added ?? []) register(file, settings);
      try {
        done(error, result?.link);
      } catch (thrown) {
        if (!late) throw thrown;
        // It is the application's, and must not cut off the other loads that wait for the same file.
        setTimeout(() => {
          throw thrown;
        });
      } finally {
        // The application first, then the cache; but in this turn, before a reload can come.
        visit?.end(!!result);
      }
    });
    late = true;
  }

  /** An import may be missing only because a `require.config` before it has not run yet. Says whether there was one. */
  function runConfigurations(): boolean {
    const waiting = Object.values(graph.files).filter(
      file => file!.compiled.configures && !file!.compiled.anonymous && !hasRun[file!.id],
    );
    for (const file of waiting) run(file!);
    return waiting.length > 0;
  }

  function run(file: File<Runnable>): void {
    const { id } = file;
    const { config = {} } = context.config;
    // As `onload.fromText` does.
    if (own(config, `${module.id}!${id}`)) config[id] = config[`${module.id}!${id}`];
    if (!hasRun[id]) {
      hasRun[id] = true;
      try {
        platform.run(file);
      } catch (error) {
        return failModule({ requirejs, context }, own(registry, id), error);
      }
    }
    context.completeLoad(id);
  }

  // What a file read here depends on is read here too, and so may be an ES module with no prefix.
  const loadByScript = context.Module.prototype.load;
  const enable = context.Module.prototype.enable;
  // A dependency that is here runs at once, before RequireJS has come to an `exports` later in the list. A cycle needs it by then.
  context.Module.prototype.enable = function (this: Registered) {
    if (this.map.isDefine && this.depMaps?.includes('exports')) defined[this.map.id] = this.exports ||= {};
    enable.call(this);
  };
  let nesting = 0;
  context.Module.prototype.load = function (this: Registered) {
    const { id, prefix, parentMap, originalName } = this.map;
    const parentId = parentMap?.name;
    const isOurs =
      graph.files[id] || graph.definers[id] || globalRequests[id] || own(registry, `${module.id}!${id}`)?.fetched;
    const viaParent = parentId !== undefined && !parentMap!.prefix && holds(parentId);
    if (prefix || !(isOurs || viaParent)) return loadByScript.call(this);
    if (nesting > MOST_NESTED) return context.nextTick(() => this.load());

    intercepted[id] = true;
    nesting++;
    try {
      trace({ specifier: viaParent ? originalName! : exactId(id) }, viaParent ? parentId : undefined, (error, link) => {
        if (!link) return failModule({ requirejs, context }, this, error);
        const file = link.file ?? graph.definers[link.id];
        if (link.id !== id || file?.body)
          this.init([link.id.includes('!') ? link.id : `${module.id}!${exactId(link.id)}`], (value: unknown) => value);
        else if (file && !(hasRun[file.id] && file.id !== id)) run(file);
        else loadByScript.call(this);
      });
    } finally {
      nesting--;
    }
  };

  const forget = (id: string): void => {
    if (graph.files[id]?.body) delete defined[exactId(id)];
    graph.forget(id);
    delete hasRun[id];
  };

  for (const [name, use] of Object.entries(FEATURES)) defined[FEATURE_PREFIX + name] = { use };
  const holds = (id: string): boolean => !!(graph.files[id]?.complete || graph.definers[id]);
  const notLoaded = (error: LoaderError): LoaderError => {
    const { id, url, importers } = error.details;
    const asScript = `${url} did not load as an AMD script. It is left to RequireJS, so it cannot be an ES module: check its path, and "skipModules", "onlyAmd", "shim" and "bundles".`;
    return withImporters(
      unreadable[id!] ?? loaderError('ES6_NOT_FOUND', asScript, error.details, error.cause),
      importers!,
    );
  };
  const supply: Supplier['supply'] = ({ specifier, importerId, type }, done, fail) =>
    trace({ specifier, type }, importerId, (error, link) => (link ? done(specifierOf(link)) : fail(error)));

  callErrbacksOnce(parts);
  retryOnUndef(parts, graph, forget);
  return { holds, supply, notLoaded };
}
