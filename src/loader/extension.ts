// What the part of the plugin's file that `excludeBabel` removes may add to the runtime.
import type { Dictionary } from '../common/objects';
import type { AmdSide } from '../requirejs/amd-side';
import type { applyRuntimeHooks } from '../requirejs/seam';
import type { AmdModule, Plugin, RequireJs } from '../requirejs/types';
import type { Module } from '../runtime/module';
import type { Naming } from './naming';

export interface PluginParts {
  requirejs: RequireJs;
  /** The plugin's own `module`. */
  module: AmdModule;
  amd: AmdSide;
  naming: Naming;
  /** The runtime's modules, by id. */
  modules: Dictionary<Module>;
}

export interface ModuleRequest {
  specifier: string;
  importerId?: string;
  /** The import attribute `type`. */
  type?: string;
}

/** Loading live: gives the runtime what a bundle would. */
export interface Supplier {
  /** In place of RequireJS's, which need not fetch a module whose text has been read. */
  fetch: AmdSide['fetch'];
  /** Reads the graph and defines its records, before every start. `done` gets the specifier of what was found. */
  supply(request: ModuleRequest, done: (specifier: string) => void, fail: (error: unknown) => void): void;
}

export interface Extension {
  supplier?: Supplier;
  /** Applies the runtime's hooks along with its own, so that no member of RequireJS is wrapped twice. */
  applyHooks?: typeof applyRuntimeHooks;
  /** Under r.js: the whole plugin, in place of the runtime's. */
  plugin?: Plugin;
}

export type Extend = (parts: PluginParts) => Extension;
