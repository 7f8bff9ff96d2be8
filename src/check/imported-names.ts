// Whether each name that a file imports is there, judged by the `interop` in force.
import { LINE_BREAK } from '../common/text';
import { keyOfImport } from '../formats/esm/import-keys';
import { fileOf } from '../graph/edges';
import { findExport, hasLoneDefault } from '../graph/exports';
import type { Settings } from '../options/settings';
import { faultIn } from '../project/faults';
import type { ProjectFile } from '../project/sources';
import type { Findings } from '../project/types';

export interface NameFindings extends Findings {
  /** Some import takes a default export and its module for one another, as Babel's AMD output allowed. */
  expectsBabel: boolean;
}

/** A record knows an import's line only. A default import has no such word, so it is the name after `import`. */
function columnOf(name: string, line: string): number {
  const words = [...line.matchAll(/[\p{ID_Continue}$]+/gu)];
  const afterKeyword = words.slice(words.findIndex(([word]) => word === 'import' || word === 'export') + 1);
  return ((afterKeyword.find(([word]) => word === name) ?? afterKeyword[0])?.index ?? 0) + 1;
}

/** What `'lenient'` and `'babel'` give in place of a missing export, if anything. */
function fallbackFor(exporter: ProjectFile, name: string): string | undefined {
  if (name === 'default') return 'Its exports stand in for the default.';
  return hasLoneDefault(exporter) ? 'It is looked for on the default export.' : undefined;
}

export function checkImportedNames(file: ProjectFile, settings: Settings, findings: NameFindings): void {
  const { imports = [], forwards = [] } = file.analysis.shape ?? {};
  const { source } = file.content;
  const { interop } = settings.parse;
  const types = new Set(file.erasedImports?.map(keyOfImport));
  const distinct = new Map([...imports, ...forwards].map(entry => [entry.slice(0, 3).join(), entry]));

  for (const [from, name, line] of distinct.values()) {
    const edge = file.edges[from];
    const exporter = edge && fileOf(edge);
    if (!exporter || typeof name !== 'string') continue;
    if (types.has(keyOfImport([from, name]))) continue;
    const { kind } = findExport(exporter, name);
    if (kind === 'value' || kind === 'unknown') continue;
    const fallback = kind === 'ambiguous' ? undefined : fallbackFor(exporter, name);
    if (fallback && interop === 'babel') continue;

    findings.expectsBabel ||= !!fallback && !exporter.package;
    const problem = `"${edge.request.specifier}" has ${kind === 'ambiguous' ? 'more than one' : 'no'} export named "${name}".`;
    const position = { line, column: columnOf(name, source.text.split(LINE_BREAK)[line - 1] ?? '') };
    const fault = faultIn(source, 'ES6_EXPORT', position, problem);
    if (fallback && interop === 'lenient') findings.warnings.push({ ...fault, message: `${problem} ${fallback}` });
    else (settings.linking.bindsNames ? findings.faults : findings.warnings).push(fault);
  }
  checkNamespaceReads(file, settings, findings);
}

/** A member that an `import * as` lacks is `undefined`. */
function checkNamespaceReads(file: ProjectFile, { parse }: Settings, findings: NameFindings): void {
  for (const read of file.analysis.namespaceReads ?? []) {
    const edge = file.edges[read.from];
    const exporter = edge && fileOf(edge);
    if (!exporter) continue;
    const { specifier } = edge.request;
    const warn = (problem: string): number =>
      findings.warnings.push(faultIn(file.content.source, 'ES6_EXPORT', read, problem));
    const isLone = hasLoneDefault(exporter);
    if (isLone && parse.interop === 'babel') {
      if (read.name === 'default') warn(`Under interop: 'babel' this is the default export of "${specifier}" already.`);
    } else if (findExport(exporter, read.name).kind === 'none') {
      findings.expectsBabel ||= isLone && !exporter.package;
      warn(`"${specifier}" has no export named "${read.name}", so this is undefined.`);
    }
  }
}
