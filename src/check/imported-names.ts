// Whether each name that a file imports is there, judged by the `interop` in force.
import { LINE_BREAK } from '../common/text';
import { fileOf } from '../graph/edges';
import { findExport, hasLoneDefault } from '../graph/exports';
import { missingExports, suggestExport } from '../graph/missing-exports';
import type { File } from '../graph/types';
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
function fallbackFor(exporter: File, name: string): string | undefined {
  if (name === 'default') return 'Its exports stand in for the default.';
  return hasLoneDefault(exporter) ? 'It is looked for on the default export.' : undefined;
}

export function checkImportedNames(file: ProjectFile, settings: Settings, findings: NameFindings): void {
  const { source } = file.content;
  const { interop } = settings.parse;
  for (const { exporter, name, line, isAmbiguous, problem, suggestion } of missingExports(file)) {
    const fallback = isAmbiguous ? undefined : fallbackFor(exporter, name);
    if (fallback && interop === 'babel') continue;

    findings.expectsBabel ||= !!fallback && !exporter.package;
    const position = { line, column: columnOf(name, source.text.split(LINE_BREAK)[line - 1] ?? '') };
    const fault = faultIn(source, 'ES6_EXPORT', position, problem + suggestion);
    if (fallback && interop === 'lenient')
      findings.warnings.push({ ...fault, message: `${fault.message} ${fallback}` });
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
      warn(
        `"${specifier}" has no export named "${read.name}", so this is undefined.${suggestExport(exporter, read.name)}`,
      );
    }
  }
}
