import { createGraph, type Graph } from '../graph/graph';
import type { PluginParts } from '../loader/extension';
import { type MappedIds, takePrefixOutOfMap } from '../requirejs/hooks/ids';
import { type PluginTexts, separatePluginTexts } from '../requirejs/hooks/plugin-texts';
import { scriptsWithoutValue } from '../requirejs/registry';
import { createIdStates, type IdStates } from './id-states';
import type { LiveFile, Platform, Runnable } from './platform';

/** What loading live knows in one RequireJS context. */
export interface Live extends PluginParts {
  platform: Platform;
  graph: Graph<Runnable>;
  ids: IdStates;
  mappedIds: MappedIds;
  pluginTexts: PluginTexts;
  /** Some file read here hands the global `require` ids that it computes, so any id may be its own. */
  hasComputedRequests: boolean;
  /** The files that call `require.config`, each with whether a load that fails may still try running it first. */
  configurations: Map<string, boolean>;
}

export function createLive(parts: PluginParts, platform: Platform): Live {
  const { context } = parts.amd;
  const graph = createGraph<Runnable>();
  const ids = createIdStates();
  for (const id of scriptsWithoutValue(context)) ids.enter(id, 'suspect');
  return {
    ...parts,
    platform,
    graph,
    ids,
    mappedIds: takePrefixOutOfMap(context, parts.module.id),
    pluginTexts: separatePluginTexts(context, parts.module.id, id => !!graph.files.get(id)?.isComplete),
    hasComputedRequests: false,
    configurations: new Map(),
  };
}

/** The file that is this module, or that defines it by name. */
export const fileDefining = ({ graph }: Live, id: string): LiveFile | undefined =>
  graph.files.get(id) ?? graph.definers.get(id);

/** Whether the module's text has been read, so that RequireJS need not fetch it. */
export const holds = ({ graph }: Live, id: string): boolean =>
  !!graph.files.get(id)?.isComplete || graph.definers.has(id);
