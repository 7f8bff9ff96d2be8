// RequireJS may have a value under an id that is not the value of that id's file: undefined, where an ES module went to
// a script tag, or another plugin's text of the same name. For these ids the file is read all the same.
import { isAmdSource } from '../graph/edges';
import { removeValue } from '../requirejs/registry';
import { type LoaderError, loaderError, withImporters } from '../runtime/errors';
import type { Live } from './state';

export function isMistaken({ pluginTexts, ids, graph }: Live, id: string): boolean {
  if (ids.of(id).state !== 'suspect') return pluginTexts.has(id);
  const file = graph.files.get(id);
  return !file || !isAmdSource(file);
}

/** Takes RequireJS's value away from an id whose file is to be read. */
export function reclaimId({ amd, modules, ids, pluginTexts }: Live, id: string): void {
  pluginTexts.rename(id);
  ids.enter(id, 'intercepted');
  removeValue(amd.context, id);
  delete modules[id];
}

/** Notes that a graph counts on RequireJS for a module. */
export function delegate(live: Live, { id, error }: { id: string; error?: LoaderError }): void {
  const known = live.ids.of(id);
  known.readError = error ?? known.readError;
  if (!known.scriptFault) live.ids.enter(id, 'delegated');
  else if (known.state === 'suspect') reclaimId(live, id);
}

/** Answers with whether a graph waits for the module, which is then fetched here. */
export function noteScriptFault({ ids }: Live, id: string, error: SyntaxError): boolean {
  const isAwaited = ids.of(id).state === 'delegated';
  ids.of(id).scriptFault = error;
  ids.enter(id, isAwaited ? 'intercepted' : 'suspect');
  return isAwaited;
}

export function scriptTagError({ ids }: Live, { details, cause }: Pick<LoaderError, 'details' | 'cause'>): LoaderError {
  const { id = '', url, importers = [] } = details;
  const advice = 'check its path, and "skipModules", "onlyAmd", "shim" and "bundles"';
  const message = `${url} did not load as an AMD script. It is left to RequireJS, so it cannot be an ES module: ${advice}.`;
  return withImporters(ids.of(id).readError ?? loaderError('ES6_NOT_FOUND', message, details, cause), importers);
}
