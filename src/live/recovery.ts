// Mends two ways in which RequireJS handles a failure badly.
import { dictionary, own } from '../shared/objects';
import { failureOf, postOrder, Status } from '../runtime/module';
import type { Graph } from '../graph/graph';
import type { PluginParts } from '../loader/extension';
import type { ModuleMap, Registered } from '../requirejs/types';
import type { Runnable } from './platform';

/** Ends the id that stands for a resource until its plugin has loaded. */
const STAND_IN = /_unnormalized\d+$/;

type Errback = (error: unknown) => void;

function once(errback: Errback): Errback {
  let called = false;
  return error => {
    if (called) return;
    called = true;
    errback(error);
  };
}

const dependenciesOf = (pending: Registered): ModuleMap[] =>
  (pending.depMaps ?? []).filter(map => typeof map === 'object');

/** RequireJS calls a `require`'s error callback for each of its ids that fails, and one fault can fail many. */
export function callErrbacksOnce({ amd: { context }, module }: PluginParts): void {
  const { registry } = context;
  const { prototype } = context.Module;
  const init = prototype.init;
  prototype.init = function (this: Registered, dependencies, factory, errback, options) {
    const asksUs = errback && dependencies.some(id => String(id).indexOf(module.id + '!') === 0);
    init.call(this, dependencies, factory, asksUs ? once(errback) : errback, options);
  };

  // The calls that brought the plugin here are already listening, each on its own stand-in for a resource.
  for (const id in registry) {
    const call = registry[id]!;
    if (call.map.isDefine || !call.errback) continue;
    const errback = once(call.errback);
    for (const map of dependenciesOf(call)) {
      const standIn = map.unnormalized && map.prefix === module.id && own(registry, map.id);
      if (standIn) standIn.events.error = [errback];
    }
  }
}

/**
 * Makes `undef` forget a module under both of its names, and with it all that failed or is stuck
 * between it and a fault, so that the next `require` tries that part again.
 */
export function retryOnUndef(
  { amd: { context }, naming, modules, module }: PluginParts,
  graph: Graph<Runnable>,
  forgetFile: (id: string) => void,
): void {
  const { registry, require } = context;
  const undef = require.undef;
  const prefix = module.id + '!';
  const isAmdFile = (id: string): boolean => !!graph.files[id] && !graph.files[id].body;
  const plainId = (name: string): string => (name.indexOf(prefix) ? name : naming.resolve(name));

  /** What RequireJS holds between `key` and a module that failed. */
  function stuckBehind(key: string, stuck: string[], verdicts = dictionary<boolean>()): boolean {
    const pending = own(registry, key);
    if (pending && verdicts[key] === undefined) {
      verdicts[key] = false;
      verdicts[key] =
        dependenciesOf(pending).filter(map => stuckBehind(map.id.replace(STAND_IN, ''), stuck, verdicts)).length > 0 ||
        !!pending.error;
      if (verdicts[key]) stuck.push(key);
    }
    return !!verdicts[key];
  }

  function forget(id: string): void {
    const root = modules[id];
    const dropped = (root ? postOrder(root, next => next.dependencies) : []).filter(
      next => next === root || failureOf(next) || (next.record && next.stage !== Status.Evaluated),
    );
    for (const next of dropped) delete modules[next.id];
    for (const droppedId of dropped.map(next => next.id).concat(id)) {
      forgetFile(droppedId);
      undef(droppedId);
      undef(prefix + droppedId);
    }
  }

  require.undef = name => {
    const id = plainId(name);
    const key = name === id ? id : prefix + id;
    const stuck: string[] = [];
    // RequireJS's own calls, as for a `paths` fallback, are about its own modules.
    if (!STAND_IN.test(name) && (name !== id || modules[id]?.record || isAmdFile(id))) {
      stuckBehind(key, stuck);
      // Left in place, their listeners would run the old factories beside the new ones.
      for (const other of stuck) registry[other]!.events = {};
      for (const other of stuck) forget(plainId(other));
      const firstId = graph.firstIdOf(id);
      if (modules[firstId]?.record || isAmdFile(firstId)) forget(firstId);
    }
    undef(key);
  };
}
