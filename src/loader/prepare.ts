// Finds out what a module is, and so what it needs. Runs none of its statements.
import { ignore, lazily } from '../common/objects';
import type { LoaderError } from '../runtime/errors';
import { resolveAllExports } from '../runtime/exports';
import { instantiate } from '../runtime/instantiate';
import type { Failure, Module } from '../runtime/module';
import { type BodyScope, COMMONJS_FORMAT, type CommonJsRecord, type ModuleRecord } from '../runtime/record';
import type { Fail } from './gather';
import { exactId, isPluginOrBuiltIn, isResource } from './ids';
import type { Loader, Optional } from './types';

type StoredRecord = ModuleRecord | CommonJsRecord;

/** All who ask at the same time share one try. After a failure, the next to ask tries again. */
export function prepare(loader: Loader, module: Module, done: () => void, fail: Fail): void {
  if (module.prepared) return done();
  const listener = (failure?: Failure): void => (failure ? fail(failure.error) : done());
  if (module.listeners) {
    module.listeners.push(listener);
    return;
  }
  const listeners = [listener];
  module.listeners = listeners;
  identify(loader, module, failure => {
    module.listeners = undefined;
    module.prepared = !failure;
    module.failure = failure;
    listeners.forEach(waiting => waiting(failure));
  });
}

function identify(loader: Loader, module: Module, finish: (failure?: Failure) => void): void {
  const { id } = module;
  const findRecord = (): StoredRecord | undefined =>
    (loader.amd.constant(exactId(id)) || (loader.feature('relocation') || ignore)(loader, id)) as
      StoredRecord | undefined;

  function adopt(record: StoredRecord | undefined): void {
    let instantiated: Promise<unknown> | undefined;
    try {
      if (record) instantiated = adoptRecord(loader, module, record);
      // Other plugins fetch side by side, not each when its turn comes. The value, or the error, is asked for again then.
      else if (isResource(id)) loader.amd.run(id, module.importer?.id, ignore, ignore);
    } catch (error) {
      return finish({ error });
    }
    if (instantiated) instantiated.then(() => finish());
    else finish();
  }

  /** A converted file defines a record, and an AMD file does not. */
  function onFetched(error?: LoaderError): void {
    if (error) finish({ error });
    else adopt(findRecord());
  }

  const record = findRecord();
  if (record || isPluginOrBuiltIn(id)) return adopt(record);
  try {
    (loader.supplier || loader.amd).fetch(module, onFetched);
  } catch (error) {
    // Under Node, RequireJS reads the file at once, and throws if it is broken.
    finish({ error });
  }
}

function adoptRecord(loader: Loader, module: Module, record: StoredRecord): Promise<unknown> | undefined {
  const load: BodyScope['load'] = (specifier, options) =>
    loader.feature('import')(loader, module.id, specifier, options, record.lazy);
  // Without the feature it is a format like any other that the runtime does not know.
  const commonJs = record.format === COMMONJS_FORMAT && (loader.feature('commonJs') as Optional<'commonJs'>);
  if (!commonJs) return adoptEsm(loader, module, record as ModuleRecord, load);
  module.commonJs = commonJs.create(loader, module, record, load);
  module.whole = module.commonJs.exports;
  return undefined;
}

function adoptEsm(
  loader: Loader,
  module: Module,
  record: ModuleRecord,
  load: BodyScope['load'],
): Promise<unknown> | undefined {
  const helpers = loader.feature('helpers') as Optional<'helpers'>;
  const scope = (helpers ? helpers() : {}) as BodyScope;
  scope.load = load;
  scope.feature = loader.feature;
  scope.meta = lazily(() => loader.feature('meta')(loader, module.id, record.url, record.extension));
  module.whole = lazily(() => loader.feature('namespace')(resolveAllExports(module)));
  module.stars = record.stars && loader.feature('stars');
  module.dual = record.dual && loader.feature('dual');
  const instantiated = instantiate(module, record, scope);
  module.dependencies = (record.from || []).map(specifier => loader.moduleFor(specifier, module));
  return instantiated;
}
