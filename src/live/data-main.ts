// require.js starts `data-main` from a timer, which does not wait for the next script tag.
import { isAmdSource } from '../graph/edges';
import { exactId } from '../loader/ids';
import {
  addConfiguration,
  cancelScriptNode,
  configOf,
  dropCallsFor,
  loadModule,
  pendingModule,
  undefine,
  URL_AS_ID,
} from '../requirejs/registry';
import { loadGraph } from './load-graph';
import type { LiveFile } from './platform';
import type { Live } from './state';

/** `data-main` on the tag of register.js means what it does on that of require.js, and cannot start too soon. */
export function startDataMain({ amd: { context } }: Live): void {
  const written = document.currentScript?.getAttribute('data-main');
  if (!written) return;
  const setsBaseUrl = configOf(context).baseUrl === './' && !written.includes('!');
  const folder = setsBaseUrl ? written.replace(/[^/]*$/, '') : '';
  const id = written.slice(folder.length).replace(/\.js$/, '');
  addConfiguration(context, { ...(folder && { baseUrl: folder }), deps: [URL_AS_ID.test(id) ? written : id] });
}

/** Reads the file of a script tag that RequireJS made before the plugin came. It runs nothing. */
const readFileOf = (live: Live, { id, url }: { id: string; url: string }): Promise<LiveFile | undefined> =>
  new Promise(resolve =>
    loadGraph(
      live,
      { specifier: exactId(id), scriptTag: { id, url } },
      target => resolve(target.kind === 'file' ? target.file : undefined),
      () => resolve(undefined),
    ),
  );

/** The ids whose files needed the plugin, and those that have asked for any of them. */
function spoiledIds({ amd }: Live, files: Map<string, LiveFile | undefined>): Set<string> {
  const spoiled = new Set<string>();
  files.forEach((file, id) => {
    if (file && (file.id !== id || !isAmdSource(file) || file.analysis.babel)) spoiled.add(id);
  });
  // The set grows while it is gone through.
  for (const spoiledId of spoiled) {
    files.forEach((file, id) => {
      if (file?.analysis.requests.some(({ specifier }) => amd.normalize(specifier, id) === spoiledId)) spoiled.add(id);
    });
  }
  return spoiled;
}

/** Takes over the script tags that are under way, and does again what has gone wrong with those that have ended. */
export function catchUp(live: Live): void {
  const { context } = live.amd;
  const nodes = Array.from(document.querySelectorAll<HTMLScriptElement>('script[data-requirecontext="_"]'));
  const tags = nodes.map(node => ({ node, id: node.getAttribute('data-requiremodule') ?? '', url: node.src }));
  const isUnderWay = ({ id }: { id: string }): boolean => {
    const pending = pendingModule(context, id);
    return !!pending && !pending.inited && !pending.error;
  };
  const underWay = tags.filter(isUnderWay);
  const ended = tags.filter(tag => !isUnderWay(tag));
  for (const { node } of underWay) cancelScriptNode(context, node);
  const resume = (): void =>
    underWay.filter(isUnderWay).forEach(({ id, url }) => live.requirejs.load(context, id, url));
  if (!ended.length) return resume();

  // RequireJS would count a script that was not there as its own.
  for (const { id } of ended) if (pendingModule(context, id)?.error) live.ids.enter(id, 'intercepted');
  void Promise.all(ended.map(async tag => [tag.id, await readFileOf(live, tag)] as const)).then(files => {
    const spoiled = spoiledIds(live, new Map(files));
    dropCallsFor(context, spoiled);
    for (const id of spoiled) undefine(context, id);
    resume();
    if (!spoiled.size) return;
    console.warn('es6: "data-main" began too soon, and starts again. Move that attribute to the tag of register.js.');
    for (const id of spoiled) loadModule(context, id);
  });
}
