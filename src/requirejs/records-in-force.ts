// Of several `define` calls for one id the first counts. This finds out which that was, from outside any module.
import { own } from '../common/objects';
import { peek } from '../runtime/module';
import type { Context, RequireJs } from './types';

const constantIn = (context: Context, id: string): unknown =>
  own(context.defined, id) || own(context.registry, id)?.factory;

/** The object that is defined as `id`, in the context that has `neighbourId`. */
export function recordInForce(requirejs: RequireJs, id: string, neighbourId: string): unknown {
  const contexts = requirejs.s?.contexts;
  // almond
  if (!contexts) return peek(() => requirejs(id));
  const context = Object.keys(contexts)
    .map(name => contexts[name] as Context)
    .filter(candidate => constantIn(candidate, neighbourId))[0];
  return context && constantIn(context, id);
}
