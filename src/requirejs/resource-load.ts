// `requirejs.onResourceLoad`, for the modules that RequireJS does not run itself.
import { mapOf, pendingModule, publish } from './registry';
import type { Context, RequireJs } from './types';

export interface Loaded {
  id: string;
  dependencyIds: string[];
  value(): unknown;
}

export function reportLoaded(requirejs: RequireJs, context: Context, { id, dependencyIds, value }: Loaded): void {
  const pending = pendingModule(context, id);
  // AMD has asked for it by this id, so RequireJS will report it.
  if (pending?.enabled) return;
  // A bundle's alias for the record, which RequireJS would run and report for a later asker.
  if (pending?.inited) delete context.registry[id];
  // The hook finds the value under the id.
  publish(context, id, value);
  const dependencies = dependencyIds.map(dependencyId => mapOf(context, dependencyId));
  requirejs.onResourceLoad?.(context, mapOf(context, id), dependencies);
}
