// Hands the files of a graph to the runtime and to RequireJS.
import { ignore } from '../common/objects';
import { isRelative } from '../common/paths';
import { parseResource } from '../common/resource';
import { isAmdSource, isLinkedByUs } from '../graph/edges';
import { edgesInUse, excerptsOf } from '../graph/prune';
import { amdSpecifier, exactSpecifier, importsOf, recordFields } from '../graph/records';
import type { FileEdge } from '../graph/types';
import { exactId, pathsOf } from '../loader/ids';
import { printWay } from '../options/verbose';
import { defineValue, inheritConfig, takeDefinitions } from '../requirejs/definitions';
import { failById } from '../requirejs/fail';
import { configOf } from '../requirejs/registry';
import type { Scope } from '../resolve/types';
import { leaveToRequireJs, reclaimId } from './mistaken-ids';
import type { LiveFile } from './platform';
import type { Live } from './state';

export function defineFile(live: Live, file: LiveFile, scope: Scope): void {
  const { id, analysis, content } = file;
  printWay(scope.settings, file, content);
  reclaimId(live, file);
  for (const edge of edgesInUse(file.edges)) noteEdge(live, edge);
  defineExcerpts(live, file);
  if (analysis.computesIds) live.hasComputedRequests = true;

  if (isLinkedByUs(file)) {
    const fields = recordFields(file, content, scope.settings, ({ target }) => target && exactSpecifier(target));
    defineValue(live.amd.context, exactId(id), Object.assign(fields, { url: content.finalUrl, body: content.fn }));
    return;
  }
  if (analysis.format === 'esm-as-amd') {
    const imported = importsOf(file, content).map(edge => amdSpecifier(edge, scope));
    live.amdDependencies.set(id, ['require', 'exports', 'module'].concat(imported));
  }
  startOtherPlugins(live, file);
  // A converted ES module: running its file only defines its record.
  if (analysis.defines?.includes(exactId(id))) runAmdFile(live, file);
}

function defineExcerpts({ amd }: Live, { edges }: LiveFile): void {
  const spell = ({ target, request }: FileEdge): string => (target ? exactSpecifier(target) : request.specifier);
  for (const { recordId, fields } of excerptsOf(edges, spell))
    if (!amd.constant(recordId)) defineValue(amd.context, recordId, Object.assign(fields, { body: ignore }));
}

function noteEdge(live: Live, { request, target }: FileEdge): void {
  const isRequireCall = request.lazy && request.lazy !== 'import';
  if (isRequireCall && !isRelative(request.specifier)) live.globalRequests.add(live.amd.normalize(request.specifier));
  if (target?.kind === 'requirejs') leaveToRequireJs(live, target);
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
  const { amd, module, platform, hasRun, running } = live;
  const { context } = amd;
  const { id } = file;
  if (running.has(id)) return;
  inheritConfig(context, id, `${module.id}!${id}`);
  if (hasRun.has(id)) return takeDefinitions(context, id);
  hasRun.add(id);
  live.configurations.delete(file);

  function onRun(): void {
    running.delete(id);
    if (needsEmptyDefine(live, file)) platform.define(id, [], ignore);
    takeDefinitions(context, id);
  }
  function onFailed(error: unknown): void {
    running.delete(id);
    failById(live.requirejs, context, id, error);
  }

  const dependencies = live.amdDependencies.get(id);
  if (!dependencies) {
    running.add(id);
    return platform.runScript(file, onRun, onFailed);
  }
  try {
    platform.define(dependencies, file.content.fn);
  } catch (error) {
    return onFailed(error);
  }
  takeDefinitions(context, id);
}

/** `enforceDefine` is about AMD's dependencies, and about `paths` fallbacks. To an import, any script is a module. */
function needsEmptyDefine({ amd }: Live, { id, analysis, importer }: LiveFile): boolean {
  const config = configOf(amd.context);
  const isImportedScript = analysis.format === 'script' && !!importer && !isAmdSource(importer);
  return !!config.enforceDefine && isImportedScript && pathsOf(id, config).length < 2;
}
