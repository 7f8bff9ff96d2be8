// Has `requirejs.onResourceLoad` hear of the application's modules, by their plain ids, and not of the plugin's own. ES5.
import { RECORD_FORMAT, RECORD_PREFIX } from '../../runtime/record';
import { dependencyMapsOf, mapOf, pendingModule, publish, valueOf } from '../registry';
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
  // A bundle's alias for the record, which a later asker has no need of.
  if (pending?.inited && !pending.enabled) delete context.registry[id];
  const dependencies = dependencyIds.map(dependencyId => mapOf(context, dependencyId));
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

/**
 * The module is only the plain name of an ES module, as `define('x', ['es6!x'], …)` is. `reportLoaded` tells of that,
 * because RequireJS would do so too early in a cycle, and would not know its imports.
 */
function namesRecord(context: Context, pending: Registered): boolean {
  const { id } = pending.map;
  const maps = dependencyMapsOf(pending);
  if (maps.length !== 1 || !maps.every(map => map.prefix && (map.normalizedMap || map).name === id)) return false;
  const recordId = RECORD_PREFIX + encodeURIComponent(id);
  const record = valueOf(context, recordId) || pendingModule(context, recordId)?.factory;
  return Object(record || Object(pending.factory).esmRecord).format === RECORD_FORMAT;
}

export function reportPlainIds(context: Context, isOwn: (id: string) => boolean): Hooks {
  /** RequireJS neither reports nor keeps the value of a module that it is to ignore, so the first listener keeps it. */
  function hideIfOwn(pending: Registered): void {
    if (!pending.inited || pending.ignore) return;
    if (!isOwn(pending.map.id) && !isBehindPlainId(context, pending) && !namesRecord(context, pending)) return;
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
        next.call(this);
      },
  };
}
