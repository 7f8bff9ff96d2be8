// Hands the files of a graph to the runtime and to RequireJS.
import { isLinkedByUs } from '../graph/edges';
import { amdSpecifier, exactSpecifier, importsOf, recordFields } from '../graph/records';
import type { FileEdge } from '../graph/types';
import { exactId } from '../loader/ids';
import { printWay } from '../options/verbose';
import { failById } from '../requirejs/patch-fetch';
import { defineValue, inheritConfig, takeDefinitions } from '../requirejs/definitions';
import type { Scope } from '../resolve/types';
import { ignore } from '../shared/objects';
import { isRelative } from '../shared/paths';
import { parseResource } from '../shared/resource';
import type { LiveFile } from './platform';
import type { Live } from './state';

export function defineFile(live: Live, file: LiveFile, scope: Scope): void {
  const { id, analysis, content } = file;
  printWay(scope.settings, file, content);
  for (const edge of file.edges) noteEdge(live, edge);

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

function noteEdge({ amd, globalRequests, readErrors }: Live, { request, target }: FileEdge): void {
  const isRequireCall = request.lazy && request.lazy !== 'import';
  if (isRequireCall && !isRelative(request.specifier)) globalRequests.add(amd.normalize(request.specifier));
  if (target?.kind === 'requirejs' && target.error) readErrors.set(target.id, target.error);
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
  const { amd, module, platform, hasRun } = live;
  const { id } = file;
  inheritConfig(amd.context, id, `${module.id}!${id}`);
  if (!hasRun.has(id)) {
    hasRun.add(id);
    live.configurations.delete(file);
    const dependencies = live.amdDependencies.get(id);
    try {
      if (dependencies) platform.define(dependencies, file.content.fn);
      else platform.runScript(file);
    } catch (error) {
      return failById(live.requirejs, amd.context, id, error);
    }
  }
  takeDefinitions(amd.context, id);
}
