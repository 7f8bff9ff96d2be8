// RequireJS may have a value under an id that is not the value of that id's file: undefined, where an ES module went to
// a script tag, or another plugin's text of the same name. For these ids the file is read all the same.
import { isAmdSource } from '../graph/edges';
import { removeValue } from '../requirejs/definitions';
import { type LoaderError, loaderError, withImporters } from '../runtime/errors';
import type { LiveFile } from './platform';
import type { Live } from './state';

export function isMistaken({ pluginTexts, doubtfulScripts, graph }: Live, id: string): boolean {
  if (!doubtfulScripts.has(id)) return pluginTexts.has(id);
  const file = graph.files.get(id);
  return !file || !isAmdSource(file);
}

/** Frees the id of a file that is about to be defined. */
export function reclaimId(live: Live, { id }: LiveFile): void {
  if (!isMistaken(live, id)) return;
  live.pluginTexts.rename(id);
  forgetValue(live, id);
}

function forgetValue({ amd, modules, doubtfulScripts, intercepted }: Live, id: string): void {
  doubtfulScripts.delete(id);
  intercepted.add(id);
  removeValue(amd.context, id);
  delete modules[id];
}

/** For `undef`, after which RequireJS has no value under the id. */
export function forgetMistakes({ scriptFaults, doubtfulScripts, pluginTexts }: Live, id: string): void {
  scriptFaults.delete(id);
  doubtfulScripts.delete(id);
  pluginTexts.forget(id);
}

/** Notes that a graph counts on RequireJS for a module. */
export function leaveToRequireJs(live: Live, { id, error }: { id: string; error?: LoaderError }): void {
  live.leftToRequireJs.add(id);
  if (error) live.readErrors.set(id, error);
  if (live.scriptFaults.has(id) && live.doubtfulScripts.has(id)) forgetValue(live, id);
}

/** Answers with whether a graph waits for the module, which is then fetched here. */
export function noteScriptFault(live: Live, id: string, error: SyntaxError): boolean {
  const isAwaited = live.leftToRequireJs.has(id);
  live.scriptFaults.set(id, error);
  (isAwaited ? live.intercepted : live.doubtfulScripts).add(id);
  return isAwaited;
}

export function scriptTagError(live: Live, { details, cause }: Pick<LoaderError, 'details' | 'cause'>): LoaderError {
  const { id = '', url, importers = [] } = details;
  const advice = 'check its path, and "skipModules", "onlyAmd", "shim" and "bundles"';
  const message = `${url} did not load as an AMD script. It is left to RequireJS, so it cannot be an ES module: ${advice}.`;
  return withImporters(live.readErrors.get(id) ?? loaderError('ES6_NOT_FOUND', message, details, cause), importers);
}
