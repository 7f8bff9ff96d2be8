// The hooks that the runtime itself needs, and that are therefore in every bundle. ES5.
import { type Dictionary, dictionary } from '../../common/objects';
import { peek } from '../../runtime/module';
import type { RuntimeHooks } from '../seam';
import type { Config, Context, Registered } from '../types';

type Bundles = Dictionary<string[]>;

export function runtimeHooks(context: Context, pluginId: string, resolve: (specifier: string) => string): RuntimeHooks {
  const isOurs = (id: string): boolean => id.indexOf(pluginId + '!') === 0;

  return {
    // A module that nobody has enabled emits no event when its `define` arrives.
    init: next =>
      function (_dependencies, factory) {
        // eslint-disable-next-line prefer-rest-params -- a rest parameter would cost bytes in ES5
        next.apply(this, arguments as never);
        this.emit('init', factory);
      },

    // With `bundles: { lazy: ['es6!page'] }` RequireJS would load the bundle without asking the plugin, find no
    // `define` of that name, and answer undefined. A bundle defines the plain id, so that is listed.
    configure(next) {
      function relist({ bundles }: Partial<Config>): void {
        Object.keys(bundles || {}).forEach(name => {
          const ids = (bundles as Bundles)[name] as string[];
          const relisted = dictionary<string[]>();
          relisted[name] = ids.map(id => (isOurs(id) ? resolve(id) : id));
          // Nothing takes an id out of its bundle, but a bundle with no name counts as none.
          relisted[''] = ids.filter(isOurs);
          next({ bundles: relisted });
          delete (context.config.bundles as Bundles)[''];
        });
      }
      relist(context.config);
      return added => {
        next(added);
        relist(added);
      };
    },
  };
}

/** Calls `done` once: when the file's `define` has been taken in, or with the cause of a failure. */
export function onDefinition(pending: Registered, done: (cause?: unknown) => void): void {
  // A script that fails to parse still fires `load`, and RequireJS would define the module as undefined.
  let scriptError: unknown;
  function onScriptError(event: ErrorEvent): void {
    const script = document.currentScript;
    if (script && script.getAttribute('data-requiremodule') === pending.map.id) scriptError = event.error || event;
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

  pending.on('init', factory => finish(!factory && scriptError));
  // Only a module with a listener for this event hands its listeners on to a `paths` fallback.
  pending.on('defined', () => finish());
  pending.on('error', finish);
}
