// A patch of `init` on one module, to hear that its `define` has arrived without having its factory run.
import { peek } from '../runtime/module';
import type { Registered } from './types';

/** Calls `done` once: when the file's `define` has been taken in, or with the cause of a failure. */
export function onDefinition(pending: Registered, done: (cause?: unknown) => void): void {
  // A script that fails to parse still fires `load`, and RequireJS would define the module as undefined.
  let scriptError: unknown;
  function onScriptError(event: ErrorEvent): void {
    const runningId = document.currentScript?.getAttribute('data-requiremodule');
    if (runningId === pending.map.id) scriptError = event.error || event;
  }
  // There may be no window.
  peek(() => window.addEventListener('error', onScriptError));

  let isFinished = false;
  function finish(cause?: unknown): void {
    if (isFinished) return;
    isFinished = true;
    peek(() => window.removeEventListener('error', onScriptError));
    done(cause);
  }

  // A module that nobody has enabled emits no event when its `define` arrives.
  const { init } = pending;
  pending.init = (dependencies, factory) => {
    init.call(pending, dependencies, factory);
    finish(!factory && scriptError);
  };
  // After a `paths` fallback it is another object that finishes, and only the listeners pass to it.
  pending.on('defined', () => finish());
  pending.on('error', finish);
}
