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
  // AMD has asked for it by this id, so RequireJS will report it.
  if (own(context.registry, id)?.enabled) return;
  const mapOf = (name: string): ModuleMap => context.makeModuleMap(name, null, true);
  // The hook finds the value under the id.
  publish(context, id, value);
  requirejs.onResourceLoad?.(context, mapOf(id), dependencyIds.map(mapOf));
}
