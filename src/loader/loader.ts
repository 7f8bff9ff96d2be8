// Joins the linker to RequireJS. `load` is a module's whole way: find it, gather its graph, and run that.
import { valueOf } from '../requirejs/registry';
import { resolveAllExports, valueForAmd } from '../runtime/exports';
import { createModule, isEsm, type Module, Status } from '../runtime/module';
import { FEATURE_PREFIX } from '../runtime/record';
import type { ModuleRequest, PluginParts, Supplier } from './extension';
import { type Expand, type Fail, gather } from './gather';
import { exactId, isPluginOrBuiltIn } from './ids';
import { prepare } from './prepare';
import { run } from './run';
import type { Loader } from './types';

/** `waiter` is the RequireJS id that waits for the module, if it is AMD that asks. */
function load(
  loader: Loader,
  request: ModuleRequest & { waiter?: string },
  done: (root: Module) => void,
  fail: Fail,
): void {
  const onFound = (root: Module): void => {
    const onGathered = (): void => run(loader, { root, waiter: request.waiter }, () => done(root), fail);
    gatherGraph(loader, root, onGathered, fail);
  };
  loader.find(request, onFound, fail);
}

/** Prepares all that `root` imports, and then all that the CommonJS among it may require. */
function gatherGraph(loader: Loader, root: Module, done: () => void, fail: Fail): void {
  const commonJsModules: Module[] = [];
  const expand: Expand<Module> = (module, expanded, failed) => {
    // Its graph was gathered before it was linked.
    if (module.stage !== Status.Unlinked) return expanded([]);
    const onPrepared = (): void => {
      if (module.commonJs) commonJsModules.push(module);
      expanded(module.dependencies);
    };
    prepare(loader, module, onPrepared, failed);
  };
  const onImportsGathered = (): void => {
    if (commonJsModules.length) loader.feature('commonJs').gather(loader, commonJsModules, done, fail);
    else done();
  };
  gather([root], expand, onImportsGathered, fail);
}

export function createLoader(parts: PluginParts, supplier?: Supplier): Loader {
  const { amd, modules, naming } = parts;
  const { context } = amd;
  const feature: Loader['feature'] = name => Object(amd.constant(FEATURE_PREFIX + name)).use;

  function moduleWithId(id: string, importer?: Module): Module {
    const module = modules[id] || createModule(id, importer, () => valueOf(context, id));
    // `require` and `text!./view.html` mean something else to each importer, so they are not shared.
    if (!isPluginOrBuiltIn(id)) modules[id] = module;
    return module;
  }

  const loader: Loader = {
    pluginId: parts.module.id,
    requirejs: parts.requirejs,
    context,
    amd,
    supplier,
    options: naming.options,
    resolve: naming.resolve,
    feature,
    exportsOf: resolveAllExports,
    valueForAmd,
    fetch: amd.fetch,
    prepare: (module, done, fail) => prepare(loader, module, done, fail),
    run: (root, done, fail) => run(loader, { root }, done, fail),
    moduleFor: (specifier, importer) => moduleWithId(naming.resolve(specifier, importer?.id), importer),

    find(request, done, fail) {
      const { importerId } = request;
      const onSupplied = (specifier: string): void =>
        done(loader.moduleFor(specifier, importerId ? moduleWithId(importerId) : undefined));
      if (supplier) supplier.supply(request, onSupplied, fail);
      else onSupplied(request.specifier);
    },

    // eslint-disable-next-line max-params -- format 1 has frozen this signature
    start(specifier, importerId, type, done, fail) {
      const onLoaded = (root: Module): void => {
        const importer = importerId && modules[importerId];
        const importsAsNode = importer && importer.record && importer.record.nodeInterop;
        if (root.commonJs && importsAsNode) done(root.commonJs.namespaceForNode, true);
        else done(root.whole, isEsm(root));
      };
      load(loader, { specifier, importerId, type }, onLoaded, fail);
    },

    loadForAmd(id, resourceId, done, fail) {
      load(
        loader,
        { specifier: isPluginOrBuiltIn(id) ? id : exactId(id), waiter: resourceId },
        root => done(valueForAmd(root)),
        fail,
      );
    },
  };
  return loader;
}
