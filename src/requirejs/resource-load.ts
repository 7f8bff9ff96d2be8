// `requirejs.onResourceLoad`, for the modules that RequireJS does not run itself.
import { own } from '../common/objects';
import { publish } from './registry';
import type { Context, ModuleMap, RequireJs } from './types';

export interface Loaded {
  id: string;
  dependencyIds: string[];
  value(): unknown;
}

export function reportLoaded(requirejs: RequireJs, context: Context, { id, dependencyIds, value }: Loaded): void {
  const pending = own(context.registry, id);
  // AMD has asked for it by this id, so RequireJS will report it.
  if (pending?.enabled) return;
  // A bundle's alias for the record, which RequireJS would run and report for a later asker.
  if (pending?.inited) delete context.registry[id];
  const mapOf = (name: string): ModuleMap => context.makeModuleMap(name, null, true);
  // The hook finds the value under the id.
  publish(context, id, value);
  requirejs.onResourceLoad?.(context, mapOf(id), dependencyIds.map(mapOf));
}
