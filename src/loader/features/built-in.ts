import { builtInFor } from '../../requirejs/built-in';
import { type Module, Status } from '../../runtime/module';
import { exactId } from '../ids';
import type { BuiltInHost } from './types';

type LocalRequire = ((...given: unknown[]) => unknown) & Record<string, unknown>;

/** `require`, `exports` or `module`, as an ES module that imports it sees it. */
export default function builtIn(host: BuiltInHost, name: string, importerId: string): unknown {
  const value = builtInFor(host, name, importerId);
  return name === 'require' ? seeingImports(value as LocalRequire, host, importerId) : value;
}

/** RequireJS learns of ES modules only when their whole graph has run, whereas a module may ask for its own imports. */
function seeingImports(local: LocalRequire, host: BuiltInHost, importerId: string): LocalRequire {
  function ours(specifier: unknown): Module | undefined {
    if (typeof specifier !== 'string') return undefined;
    const module = host.moduleFor(exactId(host.resolve(specifier, importerId)));
    return module.stage >= Status.Evaluating ? module : undefined;
  }

  const require = function (first: unknown, done: unknown, fail: unknown) {
    const module = !done && ours(first);
    return module ? host.valueForAmd(module) : local(first, done, fail);
  } as LocalRequire;
  Object.keys(local).forEach(key => {
    const member = local[key] as (id: unknown) => boolean;
    require[key] = /^(defined|specified)$/.test(key) ? (id: unknown) => !!ours(id) || member(id) : member;
  });
  return require;
}
