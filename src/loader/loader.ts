// Joins the linker to RequireJS: finds the records of a graph, links it, and runs it.
import { dictionary, ignore, own } from '../shared/objects';
import { evaluate } from '../runtime/evaluate';
import { resolveAllExports, valueForAmd } from '../runtime/exports';
import { instantiate } from '../runtime/instantiate';
import { defineLive } from '../runtime/interop';
import { link } from '../runtime/link';
import { type Attempt, createModule, failureOf, isEsm, type Module, postOrder, Status } from '../runtime/module';
import { type BodyScope, BUILT_IN, FEATURE_PREFIX, type FeatureName, type ModuleRecord } from '../runtime/record';
import type { PluginParts, Supplier } from './extension';
import type { FeatureHost, Features } from './features/types';
import { exactId, isPluginOrBuiltIn } from './ids';

type Fail = (error: unknown) => void;

export interface Loader extends FeatureHost {
  feature<Name extends FeatureName>(name: Name): Features[Name];
  /** `waiter` is the RequireJS id that waits for the module; it gets the value that is meant for AMD. */
  start(
    specifier: string,
    importerId: string | undefined,
    type: string | undefined,
    done: (whole: () => unknown, isEsm: boolean) => void,
    fail: Fail,
    waiter?: string,
  ): void;
}

export function createLoader(
  { amd, requirejs, naming, modules, module: { id: pluginId } }: PluginParts,
  supplier?: Supplier,
): Loader {
  const { context } = amd;
  const { defined } = context;
  const { options, resolve } = naming;
  const feature: Loader['feature'] = name => Object(amd.constant(FEATURE_PREFIX + name)).use;

  function moduleFor(id: string, importer?: Module): Module {
    const module = modules[id] || createModule(id, importer, () => defined[id]);
    // The others mean something else to each importer.
    if (!isPluginOrBuiltIn(id)) modules[id] = module;
    return module;
  }

  /** Finds out what a module is, and so what it needs. While that takes time, the module has `listeners`. */
  function prepare(module: Module): void {
    const { id } = module;
    const record = modules[id] && (amd.constant(exactId(id)) as ModuleRecord | undefined);
    const listeners: (() => void)[] = [];
    const loaded = (error?: unknown): void => {
      module.listeners = undefined;
      module.failure = error ? { error } : undefined;
      listeners.forEach(listener => listener());
    };
    if (record) {
      let meta: object | undefined;
      let namespace: object | undefined;
      const scope = (feature('helpers') || dictionary)() as BodyScope;
      scope.load = (specifier, importOptions) => feature('import')(loader, id, specifier, importOptions, record.lazy);
      scope.meta = () => (meta ||= feature('meta')(loader, id, record.url, record.extension));
      module.whole = () => (namespace ||= feature('namespace')(resolveAllExports(module)));
      module.stars = record.stars && feature('stars');
      const parked = instantiate(module, record, scope);
      module.dependencies = (record.from || []).map(specifier => moduleFor(resolve(specifier, id), module));
      module.prepared = true;
      module.listeners = listeners;
      if (parked) return void parked.then(() => loaded());
    } else {
      module.listeners = listeners;
      if (
        modules[id] &&
        !supplier?.holds(id) &&
        amd.fetch(module, error => loaded(error && supplier ? supplier.notLoaded(error) : error))
      )
        return;
      // Other plugins fetch side by side, not each when its turn comes. The value, or the error, is asked for again then.
      if (/!/.test(id)) amd.run(id, module.importer?.id, ignore, ignore);
    }
    module.prepared = true;
    loaded();
  }

  /** Prepares all that `root` reaches, each part as soon as its importer is known. */
  function gather(root: Module, done: () => void, fail: Fail): void {
    const seen = dictionary<boolean>();
    let pending = 1;
    /** A failure counts only for a module that this call has `tried`: an older one is tried again. */
    const edgesOf = (module: Module, tried?: boolean): Module[] => {
      for (; module.stage === Status.Unlinked && !module.listeners; tried = true) {
        if (tried && module.failure) throw module.failure.error;
        if (module.prepared) return module.dependencies;
        prepare(module);
      }
      if (module.listeners) {
        pending++;
        module.listeners.push(() => explore(module, true));
      }
      return [];
    };
    const explore = (from: Module, tried?: boolean): void => {
      try {
        seen[from.serial] = false;
        postOrder(from, module => edgesOf(module, tried && module === from), seen);
      } catch (error) {
        if (pending) fail(error);
        pending = NaN;
      }
      if (--pending === 0) done();
    };
    explore(root);
  }

  function run(root: Module, done: () => void, fail: Fail, waiter?: string): void {
    const attempt: Attempt = { passed: [] };
    const publish = (id: string, module: Module): unknown =>
      module.record && defineLive(defined, id, () => valueForAmd(module));
    const topLevelAwait = feature('await') as Features['await'] | undefined;
    let graph: Module[] | undefined;
    /** RequireJS has been asked for a module, and has not returned yet. */
    let asking = false;

    const finish = (): void => {
      const failure = failureOf(root);
      if (failure) return fail(failure.error);
      // From here on the plain ids name these modules too.
      graph!.forEach(module => module.stage === Status.Evaluated && publish(module.id, module));
      done();
    };

    const ask = (module: Module): void => {
      const { id, importer } = module;
      const answer = (): void => {
        if (attempt.waitingFor !== module) return;
        attempt.waitingFor = undefined;
        if (!asking) proceed();
      };
      const succeed = (value: unknown): void => {
        if (!modules[id]) module.whole = () => value;
        // RequireJS has broken a cycle here, and the module is still to run.
        if (modules[id] && own(context.registry, id)) attempt.passed.push(module);
        else module.stage = Status.Evaluated;
        answer();
      };
      const failed = (error: unknown): void => {
        module.failure = { error };
        module.stage = Status.Evaluated;
        answer();
      };
      // An AMD module in a cycle with the root gets its exports early, as with RequireJS's `exports`.
      if (waiter) [waiter, root.id].forEach(name => own(context.registry, name) && publish(name, root));
      asking = true;
      if (BUILT_IN.test(id)) succeed(feature('builtIn')(loader, id, importer!.id));
      else amd.run(id, modules[id] ? undefined : importer?.id, succeed, failed, waiter);
      asking = false;
    };

    /** A loop, because RequireJS mostly answers at once, and a module may import hundreds of AMD modules. */
    const proceed = (): void => {
      for (;;) {
        try {
          graph ||= link(root);
          evaluate(root, attempt, topLevelAwait ? topLevelAwait.schedule : module => module.resume!());
        } catch (error) {
          return fail(error);
        }
        if (!attempt.waitingFor) break;
        ask(attempt.waitingFor);
        if (attempt.waitingFor) return;
      }
      if (topLevelAwait) topLevelAwait.wait(loader, root, !!waiter, finish);
      else finish();
    };
    proceed();
  }

  const loader: Loader = {
    pluginId,
    requirejs,
    context,
    options,
    resolve,
    feature,
    start(written, importerId, type, done, fail, waiter) {
      const begin = (specifier: string): void => {
        const root = moduleFor(resolve(specifier, importerId), importerId ? moduleFor(importerId) : undefined);
        gather(
          root,
          () => run(root, () => done(waiter ? () => valueForAmd(root) : root.whole, isEsm(root)), fail, waiter),
          fail,
        );
      };
      if (supplier) supplier.supply({ specifier: written, importerId, type }, begin, fail);
      else begin(written);
    },
  };
  return loader;
}
