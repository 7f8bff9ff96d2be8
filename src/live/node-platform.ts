// Loading live under Node. All of it finishes at once, so `requirejs('es6!x')` returns the module.
import { pathToFileURL } from 'node:url';
import { runInThisContext } from 'node:vm';
import { readTextFile } from '../hosts/node/disk';
import { compileToRun } from './compile-to-run';
import type { Platform, Runnable } from './platform';
import type { Evaluate } from './runnable';
import type { PluginParts } from '../loader/extension';
import { fileKey, filePath } from '../hosts/node/paths';
import { nodeServices, type NodeServices } from '../hosts/node/services';

export function nodePlatform({ amd, requirejs }: PluginParts): Platform {
  const { config } = amd.context;
  const evaluate: Evaluate = (code, url) => runInThisContext(code, { filename: url });
  const servicesByOptions = new Map<string, NodeServices>();

  return {
    urlOf: ({ path }) => fileKey(path, config),

    // RequireJS tries Node's `require` for an id that has no file.
    leavesToRequireJs({ code }, id) {
      try {
        const nodeRequire = (config as { nodeRequire?: NodeJS.Require }).nodeRequire ?? requirejs.nodeRequire!;
        return code === 'ES6_NOT_FOUND' && !id.startsWith('.') && !!nodeRequire.resolve(id);
      } catch {
        return false;
      }
    },

    visit: settings => ({
      end() {},
      load(place, done) {
        let runnable: Runnable;
        try {
          const started = performance.now();
          const services = servicesByOptions.get(settings.babelKey) ?? nodeServices(settings, { config });
          servicesByOptions.set(settings.babelKey, services);
          const path = filePath(place.path, config);
          const source = { ...place, text: readTextFile(path, settings.maxFileSize) };
          const result = compileToRun(source, settings.compile, services, evaluate) as Runnable;
          runnable = {
            ...result,
            finalUrl: pathToFileURL(path).href + place.url.slice(path.length),
            milliseconds: performance.now() - started,
          };
        } catch (error) {
          return done(error);
        }
        done(undefined, runnable);
      },
    }),

    // Under Node, RequireJS's globals are a wrapper's parameters.
    run: ({ compiled, url }) =>
      void evaluate(
        (requirejs as unknown as { makeNodeWrapper(code: string): string }).makeNodeWrapper(
          compiled.code.replace(/^#!/, '//'),
        ),
        url,
      ),
  };
}
