import type { AmdSide } from '../requirejs/amd-side';
import type { Module } from '../runtime/module';
import type { FeatureName } from '../runtime/record';
import type { Supplier } from './extension';
import type { CommonJsHost, Features, PatchHost } from './features/types';
import type { Fail } from './gather';

/** The runtime of one RequireJS context. */
export interface Loader extends CommonJsHost<Module>, PatchHost {
  amd: AmdSide;
  supplier?: Supplier;
  /** A feature that the module at hand uses, and that has therefore been stored with it. */
  feature<Name extends FeatureName>(name: Name): Features[Name];
  /** Loads and runs a module for RequireJS, which waits for it as `resourceId`. `done` gets the value meant for AMD. */
  loadForAmd(id: string, resourceId: string, done: (value: unknown) => void, fail: Fail): void;
}

/** The type of a feature that no bundle may have brought. */
export type Optional<Name extends FeatureName> = Features[Name] | undefined;
