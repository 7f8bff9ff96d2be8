import { createGraph, type Graph } from '../graph/graph';
import type { PluginParts } from '../loader/extension';
import { type PluginTexts, separatePluginTexts } from '../requirejs/patch-plugin-text';
import { scriptsWithoutValue } from '../requirejs/patch-script-faults';
import type { LoaderError } from '../runtime/errors';
import type { LiveFile, Platform, Runnable } from './platform';

/** What loading live knows in one RequireJS context. */
export interface Live extends PluginParts {
  platform: Platform;
  graph: Graph<Runnable>;
  /** Ids that RequireJS wanted to fetch by script tag, and that are read here instead. */
  intercepted: Set<string>;
  /** The ids in a global `require([…])` of a file read here. That call tells RequireJS nothing of who asks. */
  globalRequests: Set<string>;
  /** Some file read here computes such ids, so any of them may be its own. */
  hasComputedRequests: boolean;
  /** The ids that a graph counts on RequireJS for. */
  leftToRequireJs: Set<string>;
  /** The scripts that failed to parse in a script tag. */
  scriptFaults: Map<string, SyntaxError>;
  /** Ids that RequireJS has as undefined, and whose script did fail so, or may have. */
  doubtfulScripts: Set<string>;
  pluginTexts: PluginTexts;
  /** Why an id was left to RequireJS, which says more than RequireJS can if it fails too. */
  readErrors: Map<string, LoaderError>;
  /** The dependency list of each module that has become plain AMD. */
  amdDependencies: Map<string, string[]>;
  /** The AMD files and scripts that have run. */
  hasRun: Set<string>;
  /** Those of them that the browser is fetching again, to run them itself. */
  running: Set<string>;
  /** Files that call `require.config`, and have not run yet. */
  configurations: Set<LiveFile>;
  /** Those of them that a load has already waited for. */
  triedConfigurations: Set<string>;
}

export function createLive(parts: PluginParts, platform: Platform): Live {
  const { context } = parts.amd;
  const graph = createGraph<Runnable>();
  return {
    ...parts,
    platform,
    graph,
    intercepted: new Set(),
    globalRequests: new Set(),
    hasComputedRequests: false,
    leftToRequireJs: new Set(),
    scriptFaults: new Map(),
    doubtfulScripts: new Set(scriptsWithoutValue(context)),
    pluginTexts: separatePluginTexts(context, parts.module.id, id => !!graph.files.get(id)?.isComplete),
    readErrors: new Map(),
    amdDependencies: new Map(),
    hasRun: new Set(),
    running: new Set(),
    configurations: new Set(),
    triedConfigurations: new Set(),
  };
}

/** The file that is this module, or that defines it by name. */
export const fileDefining = ({ graph }: Live, id: string): LiveFile | undefined =>
  graph.files.get(id) ?? graph.definers.get(id);

/** Whether the module's text has been read, so that RequireJS need not fetch it. */
export const holds = ({ graph }: Live, id: string): boolean =>
  !!graph.files.get(id)?.isComplete || graph.definers.has(id);
