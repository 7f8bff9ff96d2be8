// What RequireJS loads by itself: files under `shim` or `skipModules`, what a shim needs, and other plugins.
import type { Task } from '../common/task';
import { fileOf, mayLeadNowhere } from '../graph/edges';
import { pathsOf } from '../loader/ids';
import { faultIn, faultOfEdge } from '../project/faults';
import { findImplied } from '../project/implied';
import { isNativeFile, type Project } from '../project/project';
import type { ProjectFile } from '../project/sources';
import type { Findings } from '../project/types';
import { reasonForScriptTag } from '../resolve/left-to-requirejs';
import { isDialect } from '../syntax/languages';
import { needsPlugin } from './prefixes';

/** A file that the configuration leaves to a script tag is never compiled. */
export function checkScriptTags({ reader, settings }: Project, checked: Set<ProjectFile>, findings: Findings): void {
  // `onlyAmd` is for a page whose modules are all in a bundle.
  if (settings.options.onlyAmd) return;
  function problemWith(file: ProjectFile, id: string): string | undefined {
    const reason = needsPlugin(file) && reasonForScriptTag(id, reader);
    if (reason !== 'shim' && reason !== 'skipped') return undefined;
    return `is not AMD, but "${reason === 'shim' ? 'shim' : 'skipModules'}" leaves it to a script tag. Take it out of there.`;
  }

  const unreported = new Set(checked);
  for (const edge of [...checked].flatMap(file => file.edges)) {
    const { request, importer, target } = edge;
    const file = fileOf(edge);
    const problem = file && target && problemWith(file, target.id);
    if (!problem) continue;
    unreported.delete(file);
    findings.faults.push(
      faultIn(importer.content.source, 'ES6_NOT_FOUND', request, `"${request.specifier}" ${problem}`),
    );
  }
  // The page may ask for these, or nothing may.
  for (const file of unreported) {
    const problem = problemWith(file, file.id);
    if (problem) findings.warnings.push(faultIn(file.content.source, 'ES6_NOT_FOUND', {}, `"${file.id}" ${problem}`));
  }
}

/** Nor is a file that it leaves to the browser's loader. */
export function checkNativeFiles(project: Project, files: ProjectFile[], { faults }: Findings): void {
  for (const { id, name, url, type, analysis, content } of files) {
    const needsUs = analysis.format === 'amd' || analysis.format === 'commonjs' || isDialect(name);
    if (type || !needsUs || name.endsWith('.d.ts') || !isNativeFile(project, url)) continue;
    const message = `"${id}" is not an ES module in plain JavaScript, but "nativeModules" leaves it to the browser. Take it out of there.`;
    faults.push(faultIn(content.source, 'ES6_OPTIONS', {}, message));
  }
}

/** The `deps` of the file's shim, and the plugins that it uses. */
export function* checkImplied(project: Project, file: ProjectFile, { faults, warnings }: Findings): Task<void> {
  const { shim, plugins } = yield* findImplied(project, file);
  for (const edge of [...shim, ...plugins.values()]) {
    const { target } = edge;
    if (target?.kind !== 'missing' || project.page.defines.includes(target.id)) continue;
    const fault = faultOfEdge(edge, target.error);
    if (shim.includes(edge)) {
      faults.push({ ...fault, message: `${fault.message} The "shim" of "${file.id}" depends on it.` });
      continue;
    }
    // Where the configuration does not name a plugin, the page may.
    const isConfigured = pathsOf(target.id, project.config)[0] !== target.id;
    const message = `${fault.message} It is a loader plugin${isConfigured ? '' : ': give its file in "paths"'}.`;
    (isConfigured && !mayLeadNowhere(edge) ? faults : warnings).push({ ...fault, message });
  }
}
