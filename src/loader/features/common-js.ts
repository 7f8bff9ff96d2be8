// CommonJS records. All that a module may require is gathered beforehand, so that `require` can run it at once.
import { dictionary, lazily } from '../../common/objects';
import { breakCycles, dependenciesOf } from '../../requirejs/at-once';
import { createCommonJsInstance } from '../../runtime/commonjs';
import { loaderError } from '../../runtime/errors';
import { defineAllLive, markedAsEsm, namespaceOfValue } from '../../runtime/interop';
import { type CommonJs, type Failure, isEsm, postOrder, type Requirable } from '../../runtime/module';
import type { BodyScope, CommonJsRecord, Getter } from '../../runtime/record';
import { type Expand, type Fail, gather } from '../gather';
import { exactId, isPluginOrBuiltIn, isResource } from '../ids';
import type { CommonJsHost, Features } from './types';

/** A module, with what this file notes on it. */
interface Required extends Requirable {
  /** It and all that it reaches can run at once. */
  isGathered?: boolean;
  /** Of an ES module: what `require` gives, once made. */
  exportsObject?: object;
}

type RequiredHost = CommonJsHost<Required>;

function create(host: RequiredHost, module: Required, record: CommonJsRecord, load: BodyScope['load']): CommonJs {
  const place = record.url || module.id + (record.extension || '');
  const bySpecifier = dictionary<Required>();
  module.requires = (record.requires || []).map(({ 0: specifier, 1: resolved }) => {
    const required = host.moduleFor(resolved, module);
    bySpecifier[specifier] = required;
    return required;
  });

  /** Node's words and code, which packages test for. */
  function notFound(specifier: string, reason: string): Error {
    const error: Error & { code?: string } = Error(
      `Cannot find module '${specifier}', required by ${place}. ${reason}`,
    );
    error.code = 'MODULE_NOT_FOUND';
    return error;
  }
  function require(specifier: string): unknown {
    const required = bySpecifier[specifier];
    if (required) return requireNow(host, required, place);
    throw notFound(specifier, 'It is not installed, or needs Node, or is not named by a string literal.');
  }
  require.resolve = (specifier: string): never => {
    throw notFound(specifier, 'require.resolve() needs Node.');
  };

  const instance = createCommonJsInstance(module.id, record.body, require, load);
  const exports: Getter = () => instance.module?.exports;
  return {
    exports,
    namespaceForNode: lazily(() => namespaceOfValue(exports, exports)),
    run: () => instance.run().loaded,
    hasStarted: () => !!instance.module,
  };
}

/** `place` names the module that requires, for errors. */
function requireNow(host: RequiredHost, module: Required, place: string): unknown {
  if (module.commonJs) {
    module.commonJs.run();
    return module.whole();
  }
  runNow(host, module, place);
  if (!isEsm(module)) return module.whole();
  if (module.record?.data) return host.exportsOf(module).default?.();
  const dual = module.dual?.(host.exportsOf(module));
  if (dual) return dual;
  module.exportsObject ||= defineAllLive(markedAsEsm(), host.exportsOf(module));
  return module.exportsObject;
}

/** Runs an ES or AMD module, or throws. */
function runNow(host: RequiredHost, module: Required, place: string): void {
  const refusal = (reason: string): Error =>
    loaderError('ES6_REQUIRE', `${place}: cannot require "${module.id}", because ${reason}. Use import().`, {
      id: module.id,
    });
  const graph = postOrder(module, next => next.dependencies);
  const awaiting = graph.filter(next => next.record?.async)[0];
  if (awaiting) throw refusal(`"${awaiting.id}" uses top-level await`);

  let outcome = undefined as { failure?: Failure } | undefined;
  const onDone = (): void => {
    outcome = {};
  };
  const onError: Fail = error => {
    outcome = { failure: { error } };
  };
  host.run(module, onDone, onError);
  // In the order of evaluation, so each cycle that is broken lets the run go on to the next.
  graph.forEach(next => {
    if (!outcome && !next.record && !next.commonJs) breakCycles(host.context, next.id);
  });
  if (!outcome) throw refusal('it needs an AMD module that is still waiting, perhaps for this one');
  if (outcome.failure) throw outcome.failure.error;
}

/** Fetches an AMD module's `define`, and finds the modules that it names. */
function expandAmd(host: RequiredHost, module: Required, done: (needs: Required[]) => void, fail: Fail): void {
  function findDependencies(): void {
    const dependencies = dependenciesOf(host.context, module.id);
    const found: Required[] = [];
    const add = (dependency: Required): void => {
      found.push(dependency);
      if (found.length === dependencies.length) done(found);
    };
    if (!dependencies.length) done([]);
    dependencies.forEach(({ specifier, definedId }) => {
      if (definedId) add(host.moduleFor(exactId(definedId), module));
      else host.find({ specifier, importerId: module.id }, add, fail);
    });
  }
  // Live, its text has been read but not run. The error's own advice would be about bundles.
  host.fetch(module, error => (error ? fail(error.cause) : findDependencies()));
}

function gatherRequired(host: RequiredHost, roots: Required[], done: () => void, fail: Fail): void {
  const reached: Required[] = [];
  const expand: Expand<Required> = (module, expanded, failed) => {
    if (module.isGathered) return expanded([]);
    reached.push(module);
    const needsNothing = (): void => expanded([]);
    const onPrepared = (): void => {
      // Another plugin may take its time, so its resource is loaded now. An error waits for the `require`.
      if (isResource(module.id)) host.run(module, needsNothing, needsNothing);
      else if (module.commonJs || module.record) expanded(module.requires || module.dependencies);
      else if (isPluginOrBuiltIn(module.id)) needsNothing();
      else expandAmd(host, module, expanded, failed);
    };
    host.prepare(module, onPrepared, failed);
  };
  const onGathered = (): void => {
    reached.forEach(module => {
      module.isGathered = true;
    });
    done();
  };
  gather(roots, expand, onGathered, fail);
}

const commonJs: Features['commonJs'] = { create, gather: gatherRequired };

export default commonJs;
