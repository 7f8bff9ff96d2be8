// What it takes to run an AMD module within a CommonJS `require`, which cannot wait.
import { dictionary, hasOwn } from '../common/objects';
import { BUILT_IN } from '../runtime/record';
import { pendingModule } from './registry';
import type { Context, Registered } from './types';

interface AmdDependency {
  /** As the `define` spells it. */
  specifier: string;
  /** Its id, if it is no plugin's resource and RequireJS has its `define` already. */
  definedId?: string;
}

/** What an AMD module that has been defined needs before its factory can run. */
export function dependenciesOf(context: Context, id: string): AmdDependency[] {
  const pending = pendingModule(context, id);
  // RequireJS turns these from strings into maps when it is asked for the module.
  return (pending?.depMaps || [])
    .map(dependency => (typeof dependency === 'string' ? dependency : dependency.originalName || dependency.id))
    .filter(specifier => !BUILT_IN.test(specifier))
    .map(specifier => {
      if (specifier.indexOf('!') > 0) return { specifier };
      const dependencyId = context.makeModuleMap(specifier, pending?.map, false, true).id;
      const isDefined = hasOwn(context.defined, dependencyId) || pendingModule(context, dependencyId)?.inited;
      return { specifier, definedId: isDefined ? dependencyId : undefined };
    });
}

/**
 * Breaks the cycles below an AMD module that has been asked for, as RequireJS would do after a timer: the module that
 * closes a cycle gets the `exports` of the other, or undefined. It recurses only as deep as RequireJS just has.
 */
export function breakCycles(context: Context, rootId: string): void {
  const visits = dictionary<'open' | 'closed'>();

  function visit(id: string, pending: Registered): void {
    visits[id] = 'open';
    (pending.depMaps || []).forEach((map, index) => {
      if (typeof map === 'string' || pending.depMatched[index]) return;
      const dependency = pendingModule(context, map.id);
      if (visits[map.id] === 'open') {
        pending.defineDep(index, context.defined[map.id]);
        pending.check();
      } else if (dependency && !visits[map.id]) {
        visit(map.id, dependency);
      }
    });
    visits[id] = 'closed';
  }

  const root = pendingModule(context, rootId);
  if (root) visit(rootId, root);
}
