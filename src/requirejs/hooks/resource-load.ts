// Has `requirejs.onResourceLoad` hear of the application's modules, by their plain ids, and not of the plugin's own. ES5.
import { RECORD_PREFIX } from '../../runtime/record';
import { dependencyMapsOf, mapOf, pendingModule, publish } from '../registry';
import type { Hooks } from '../seam';
import type { Context, ModuleMap, Registered, RequireJs } from '../types';

export interface Loaded {
  id: string;
  dependencyIds: string[];
  value(): unknown;
}

/** For a module that RequireJS does not run itself. */
export function reportLoaded(requirejs: RequireJs, context: Context, { id, dependencyIds, value }: Loaded): void {
  const pending = pendingModule(context, id);
  const dependencies = dependencyIds.map(dependencyId => mapOf(context, dependencyId));
  if (pending?.enabled) {
    // AMD has asked for it by this id, so RequireJS will report it, and would name only the way through the plugin.
    pending.reportedDependencies = dependencies;
    return;
  }
  // A bundle's alias for the record, which RequireJS would run and report for a later asker.
  if (pending?.inited) delete context.registry[id];
  // The hook finds the value under the id.
  publish(context, id, value);
  requirejs.onResourceLoad?.(context, mapOf(context, id), dependencies);
}

/** Only the plugin writes exact ids. */
const isExact = ({ originalName }: ModuleMap): boolean => originalName.indexOf('!' + RECORD_PREFIX) > 0;

/** A resource loses its exact spelling if it had to wait for the plugin; its asker does not. */
function isBehindPlainId(context: Context, { map }: Registered): boolean {
  const asker = map.prefix && map.parentMap && pendingModule(context, map.parentMap.id);
  const askedFor = asker ? dependencyMapsOf(asker).filter(({ prefix }) => prefix === map.prefix) : [];
  return askedFor.length > 0 && askedFor.every(isExact);
}

/** A cycle has the plain id of an ES module finish before the module runs. `reportLoaded` will tell of it when it has. */
function finishesEarly(context: Context, pending: Registered): boolean {
  if (!pending.enabled || pending.enabling || pending.depCount > 0 || pending.reportedDependencies) return false;
  const maps = dependencyMapsOf(pending);
  return maps.length === 1 && maps.every(map => isExact(map) && !!pendingModule(context, map.id));
}

export function reportPlainIds(context: Context, isOwn: (id: string) => boolean): Hooks {
  /** RequireJS neither reports nor keeps the value of a module that it is to ignore, so the first listener keeps it. */
  function hideIfOwn(pending: Registered): void {
    if (!pending.inited || pending.ignore) return;
    if (!isOwn(pending.map.id) && !isBehindPlainId(context, pending) && !finishesEarly(context, pending)) return;
    pending.ignore = true;
    const keep = (value: unknown): void => {
      context.defined[pending.map.id] = value;
    };
    pending.events.defined = [keep].concat(pending.events.defined || []);
  }

  // The plugin's own factory may be running.
  Object.keys(context.registry).forEach(id => hideIfOwn(context.registry[id] as Registered));
  return {
    check: next =>
      function () {
        hideIfOwn(this);
        if (this.depCount < 1 && !this.enabling) this.depMaps = this.reportedDependencies || this.depMaps;
        next.call(this);
      },
  };
}
