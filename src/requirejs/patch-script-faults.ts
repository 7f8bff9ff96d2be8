// A patch of `init` on a module whose script has just failed to parse, as an ES module does in a script tag.
// The tag fires `load` all the same, and RequireJS would define the module as undefined.
import { own } from '../common/objects';
import { wasFetchedByScript } from './definitions';
import type { Context, Registered } from './types';

/** Answers with whether the module is to be fetched again. */
type OnFault = (id: string, error: SyntaxError) => boolean;

function divertEmptyDefinition(context: Context, pending: Registered, reportFault: () => boolean): void {
  const { init } = pending;
  pending.init = (dependencies, factory) => {
    pending.init = init;
    const hasNoDefine = factory === own(context.config.shim, pending.map.id)?.exportsFn;
    const fetchesAgain = hasNoDefine ? reportFault() : false;
    if (fetchesAgain) pending.load();
    else pending.init(dependencies, factory);
  };
}

export function watchScriptFaults(context: Context, onFault: OnFault): void {
  if (typeof document !== 'object') return;
  function onError({ error }: ErrorEvent): void {
    const script = document.currentScript;
    if (!(error instanceof SyntaxError) || script?.getAttribute('data-requirecontext') !== context.contextName) return;
    const id = script.getAttribute('data-requiremodule') ?? '';
    const pending = own(context.registry, id);
    if (pending) divertEmptyDefinition(context, pending, () => onFault(id, error));
  }
  addEventListener('error', onError, true);
}

/** The modules whose scripts may have failed so before the plugin came. Nothing tells them from those with no value. */
export const scriptsWithoutValue = (context: Context): string[] =>
  Object.keys(context.defined).filter(id => context.defined[id] === undefined && wasFetchedByScript(context, id));
