// Whether each name that a file imports is there, judged by the `interop` in force.
import { fileOf } from '../graph/edges';
import { findExport, hasLoneDefault } from '../graph/exports';
import type { Settings } from '../options/settings';
import type { Fault } from '../project/fault';
import { faultIn } from '../project/faults';
import type { ProjectFile } from '../project/sources';
import { LINE_BREAK } from '../shared/text';

export interface Findings {
  faults: Fault[];
  warnings: Fault[];
  /** Some import takes a module's lone default for the module itself, as Babel's AMD output allowed. */
  expectsLoneDefault: boolean;
}

/** A record knows an import's line only. A default import has no such word, so it is the name after `import`. */
function columnOf(name: string, line: string): number {
  const words = [...line.matchAll(/[\p{ID_Continue}$]+/gu)];
  const afterKeyword = words.slice(words.findIndex(([word]) => word === 'import' || word === 'export') + 1);
  return ((afterKeyword.find(([word]) => word === name) ?? afterKeyword[0])?.index ?? 0) + 1;
}

export function checkImportedNames(file: ProjectFile, settings: Settings, findings: Findings): void {
  const { imports = [], forwards = [] } = file.analysis.shape ?? {};
  const { source } = file.content;
  const { interop } = settings.parse;
  const distinct = new Map([...imports, ...forwards].map(entry => [entry.slice(0, 3).join(), entry]));

  for (const [from, name, line] of distinct.values()) {
    const edge = file.edges[from];
    const exporter = edge && fileOf(edge);
    if (!exporter || typeof name !== 'string') continue;
    if (file.erasedImports?.some(erased => erased[0] === from && erased[1] === name)) continue;
    const { kind } = findExport(exporter, name);
    if (kind === 'value' || kind === 'unknown') continue;
    const isOfLoneDefault = hasLoneDefault(exporter);
    if (isOfLoneDefault && interop === 'babel') continue;

    findings.expectsLoneDefault ||= isOfLoneDefault;
    const problem = `"${edge.request.specifier}" has ${kind === 'ambiguous' ? 'more than one' : 'no'} export named "${name}".`;
    const position = { line, column: columnOf(name, source.text.split(LINE_BREAK)[line - 1] ?? '') };
    const hasFallback = interop === 'lenient' && kind !== 'ambiguous' && (isOfLoneDefault || name === 'default');
    const list = hasFallback || settings.isPlainAmd ? findings.warnings : findings.faults;
    list.push(faultIn(source, 'ES6_EXPORT', position, problem));
  }
  checkNamespaceReads(file, settings, findings);
}

/** A member that an `import * as` lacks is `undefined`. */
function checkNamespaceReads(file: ProjectFile, { parse }: Settings, findings: Findings): void {
  for (const read of file.analysis.namespaceReads ?? []) {
    const edge = file.edges[read.from];
    const exporter = edge && fileOf(edge);
    if (!exporter || findExport(exporter, read.name).kind !== 'none') continue;
    const isOfLoneDefault = hasLoneDefault(exporter);
    if (isOfLoneDefault && parse.interop === 'babel') continue;

    findings.expectsLoneDefault ||= isOfLoneDefault;
    const problem = `"${edge.request.specifier}" has no export named "${read.name}", so this is undefined.`;
    findings.warnings.push(faultIn(file.content.source, 'ES6_EXPORT', read, problem));
  }
}
