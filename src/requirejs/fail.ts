// Fails a module in RequireJS's registry.
import { isLoaderError } from '../runtime/errors';
import { pendingModule } from './registry';
import type { Context, Registered, RequireJs } from './types';

/** Fails a module for all who wait on it. RequireJS's own way writes on the error, and loses any that is not an object. */
export function failModule(
  host: { requirejs: RequireJs; context: Context },
  pending: Registered | undefined,
  error: unknown,
): void {
  if (!pending) throw error;
  if (isLoaderError(error)) error.requireModules = [pending.map.id];
  pending.inited = true;
  // RequireJS takes a falsy value for no error.
  pending.error = error || true;
  if (pending.events.error) pending.emit('error', error);
  // It throws by default, which must not cut off others who wait.
  else host.context.nextTick(() => host.requirejs.onError(error));
}

/** Fails a module whose file threw as it ran. */
export function failById(requirejs: RequireJs, context: Context, id: string, error: unknown): void {
  failModule({ requirejs, context }, pendingModule(context, id), error);
}
