import { createGraph, type Graph } from '../graph/graph';
import type { PluginParts } from '../loader/extension';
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
  /** Why an id was left to RequireJS, which says more than RequireJS can if it fails too. */
  readErrors: Map<string, LoaderError>;
  /** The dependency list of each module that has become plain AMD. */
  amdDependencies: Map<string, string[]>;
  /** The AMD files and scripts that have run. */
  hasRun: Set<string>;
  /** Files that call `require.config`, and have not run yet. */
  configurations: Set<LiveFile>;
}

export const createLive = (parts: PluginParts, platform: Platform): Live => ({
  ...parts,
  platform,
  graph: createGraph(),
  intercepted: new Set(),
  globalRequests: new Set(),
  readErrors: new Map(),
  amdDependencies: new Map(),
  hasRun: new Set(),
  configurations: new Set(),
});

/** The file that is this module, or that defines it by name. */
export const fileDefining = ({ graph }: Live, id: string): LiveFile | undefined =>
  graph.files.get(id) ?? graph.definers.get(id);

/** Whether the module's text has been read, so that RequireJS need not fetch it. */
export const holds = ({ graph }: Live, id: string): boolean =>
  !!graph.files.get(id)?.isComplete || graph.definers.has(id);
