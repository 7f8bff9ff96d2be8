// Hands the files of a graph to the runtime and to RequireJS.
import { didYouMean } from '../common/near-miss';
import { ignore } from '../common/objects';
import { isRelative } from '../common/paths';
import { parseResource } from '../common/resource';
import { isAmdSource, isConverted, isLinkedByUs } from '../graph/edges';
import { edgesInUse, subsetsOf } from '../graph/prune';
import { amdSpecifier, exactSpecifier, importsOf, recordFields } from '../graph/records';
import type { FileEdge, Target } from '../graph/types';
import { exactId, pathsOf } from '../loader/ids';
import { printWay } from '../options/verbose';
import { configOf, defineValue, inheritConfig, pendingModule, takeDefinitions } from '../requirejs/registry';
import { failModule } from '../requirejs/resources';
import type { Finder, Wanted } from '../resolve/types';
import { isLoaderError } from '../runtime/errors';
import { delegate, isMistaken, reclaimId } from './mistaken-ids';
import type { LiveFile } from './platform';
import type { Live } from './state';

/** A record's body, or a factory. */
const functionOf = ({ analysis, content: { fn, assetUrls = [] } }: LiveFile): unknown =>
  analysis.assets ? (fn as (urls: unknown[]) => unknown)(assetUrls) : fn;

export function defineFile(live: Live, file: LiveFile, finder: Finder): void {
  const { id, analysis, content } = file;
  printWay(finder.settings, file, content);
  if (isMistaken(live, id)) reclaimId(live, id);
  for (const { request, target } of edgesInUse(file.edges)) noteTarget(live, request, target, id);
  defineSubsets(live, file);
  if (analysis.computesIds) live.hasComputedRequests = true;

  if (isLinkedByUs(file)) {
    const fields = recordFields(file, content, finder.settings, ({ target }) => target && exactSpecifier(target));
    defineValue(
      live.amd.context,
      exactId(id),
      Object.assign(fields, { url: content.finalUrl, suggest: didYouMean, body: functionOf(file) }),
    );
    return;
  }
  if (analysis.format === 'esm-as-amd') {
    const imported = importsOf(file, content).map(edge => amdSpecifier(edge, finder));
    live.ids.of(id).dependencies = ['require', 'exports', 'module'].concat(imported);
  }
  startOtherPlugins(live, file);
  // A converted ES module: running its file only defines its record.
  if (isConverted(file)) runAmdFile(live, file);
}

function defineSubsets({ amd }: Live, { edges }: LiveFile): void {
  const spell = ({ target, request }: FileEdge): string => (target ? exactSpecifier(target) : request.specifier);
  for (const { recordId, fields } of subsetsOf(edges, spell))
    if (!amd.constant(recordId)) defineValue(amd.context, recordId, Object.assign(fields, { body: ignore }));
}

/** Notes what RequireJS will come to ask for, or is counted on for. A lazy request has no target yet. */
export function noteTarget(live: Live, request: Wanted, target: Target | undefined, importerId?: string): void {
  const { amd, ids } = live;
  const { specifier, lazy, parentId = importerId } = request;
  const plugin = parseResource(target?.id ?? specifier)?.plugin;
  if (plugin) ids.enter(amd.normalize(plugin, parentId), 'expected');
  else if (lazy && lazy !== 'import' && !isRelative(specifier)) ids.enter(amd.normalize(specifier), 'expected');
  else if (target?.kind === 'requirejs') delegate(live, target);
}

/** As the runtime does for an ES module: other plugins fetch side by side, not each when its turn comes. */
function startOtherPlugins({ amd }: Live, file: LiveFile): void {
  for (const { request, target } of file.edges) {
    const isCertain = target && !request.optional;
    if (isCertain && parseResource(target.id)) amd.run(target.id, request.parentId ?? file.id, ignore, ignore);
  }
}

/** Runs the file, unless it has run, and has RequireJS take in what it defines. Its factories run later. */
export function runAmdFile(live: Live, file: LiveFile): void {
  const { amd, module, platform, ids, requirejs } = live;
  const { context } = amd;
  const { id } = file;
  const { state, dependencies } = ids.of(id);
  if (state === 'running') return;
  inheritConfig(context, id, `${module.id}!${id}`);
  if (state === 'ran') return takeDefinitions(context, id);
  ids.enter(id, 'running');
  if (file.analysis.configures) live.configurations.set(id, false);

  function onRun(): void {
    ids.enter(id, 'ran');
    if (needsEmptyDefine(live, file)) platform.define(id, [], ignore);
    takeDefinitions(context, id);
  }
  function onFailed(error: unknown): void {
    // What a script tag throws goes to the console, and what it has defined by then counts.
    if (live.naming.options().register && !isImported(file) && !isLoaderError(error)) {
      requirejs.nextTick(() => {
        throw error;
      });
      return onRun();
    }
    ids.enter(id, 'ran');
    failModule({ requirejs, context }, pendingModule(context, id), error);
  }

  if (!dependencies) return platform.runScript(file, onRun, onFailed);
  try {
    platform.define(dependencies, functionOf(file));
  } catch (error) {
    return onFailed(error);
  }
  onRun();
}

const isImported = ({ importer }: LiveFile): boolean => !!importer && !isAmdSource(importer);

/** `enforceDefine` is about AMD's dependencies, and about `paths` fallbacks. To an import, any script is a module. */
function needsEmptyDefine({ amd }: Live, file: LiveFile): boolean {
  const config = configOf(amd.context);
  const isImportedScript = file.analysis.format === 'script' && isImported(file);
  return !!config.enforceDefine && isImportedScript && pathsOf(file.id, config).length < 2;
}
