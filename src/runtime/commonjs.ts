// Runs a CommonJS function as Node does.

/** The `module` that the code sees. */
export interface CommonJsModule {
  id: string;
  exports: unknown;
  /** The body has returned. */
  loaded: boolean;
}

export type CommonJsFunction<Require, Extra> = (
  require: Require,
  exports: unknown,
  module: CommonJsModule,
  extra: Extra,
) => void;

interface CommonJsInstance {
  /** Absent until the body starts, and again after it has thrown. */
  module?: CommonJsModule;
  /** Runs the body at the first call, and again only if it threw. Within a cycle, the module is not yet `loaded`. */
  run(): CommonJsModule;
}

/** `extra` is the body's fourth argument. */
export function createCommonJsInstance<Require, Extra = undefined>(
  id: string,
  body: CommonJsFunction<Require, Extra>,
  require: Require,
  extra?: Extra,
): CommonJsInstance {
  const instance: CommonJsInstance = {
    run() {
      if (instance.module) return instance.module;
      const module: CommonJsModule = { id, exports: {}, loaded: false };
      instance.module = module;
      // Not `catch`, so that a debugger stops where the error is thrown.
      try {
        body.call(module.exports, require, module.exports, module, extra as Extra);
        module.loaded = true;
      } finally {
        if (!module.loaded) instance.module = undefined;
      }
      return module;
    },
  };
  return instance;
}
