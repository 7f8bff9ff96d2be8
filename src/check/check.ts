// Finds what would break when the page loads, and writes nothing.
import { runTask } from '../common/task';
import { existingAssets } from '../project/assets';
import { isTypeScript } from '../syntax/languages';
import { isReExport, mayLeadNowhere } from '../graph/edges';
import { readGraph } from '../graph/read-graph';
import { byPlace, faultOfEdge, isInNodeTool } from '../project/faults';
import { isCode, listInputs } from '../project/inputs';
import { isNativeFile, openGlobalDeclarations, openInputs, openProject, type Project } from '../project/project';
import type { ProjectFile } from '../project/sources';
import type { Findings, ProjectOptions } from '../project/types';
import { checkImportedNames, type NameFindings } from './imported-names';
import { checkImplied, checkNativeFiles, checkScriptTags } from './left-to-requirejs';
import { checkLeftoverRequires } from './leftover-requires';
import { checkPrefixes } from './prefixes';

export interface CheckResult extends Findings {
  /** How many of the files given are of each kind. `broken` ones could not be parsed. */
  counts: { esm: number; amd: number; script: number; broken: number; commonjs?: number };
  /** The `interop` to set, where the code was plainly written for a compiler's AMD output. */
  suggestedInterop?: 'babel' | 'typescript';
}

/** Lists syntax errors, imports that resolve nowhere, missing exports, and what RequireJS is left with but cannot load. */
export async function check(inputs: string | readonly string[], options: ProjectOptions = {}): Promise<CheckResult> {
  options.signal?.throwIfAborted();
  const { root, paths } = listInputs(inputs);
  const project = openProject({ ...options, defaultMode: 'development', root });
  const given = await openInputs(
    project,
    paths.filter(path => isCode(path) || path.endsWith('.cjs')),
  );
  const findings: NameFindings = { faults: [], warnings: [], expectsBabel: false };

  // After its own `require.config`, a file's ids may mean other files. The browser resolves those of its own modules.
  const checked = new Set(
    given.filter(file => (options.config || !file.analysis.configures) && !isNativeFile(project, file.url)),
  );
  const files = await runTask(
    readGraph(project.reader, given, {
      concurrency: 1,
      globalDeclarations: await openGlobalDeclarations(project, paths),
      follow: edge => checked.has(edge.importer) || isReExport(edge),
      onFault(edge, error) {
        const isDefinedByPage = edge.target?.kind === 'missing' && project.page.defines.includes(edge.target.id);
        if (!checked.has(edge.importer) || isDefinedByPage) return;
        const isHarmless = edge.target?.kind === 'missing' && mayLeadNowhere(edge);
        (isHarmless ? findings.warnings : findings.faults).push(faultOfEdge(edge, error));
      },
    }),
  );

  for (const { content } of files) if (content.fault) findings.faults.push(content.fault);
  for (const file of checked) {
    await project.progress.pause();
    await runTask(checkImplied(project, file, findings));
    await runTask(existingAssets(project, file, findings));
    checkImportedNames(file, project.settings, findings);
  }
  await runTask(checkLeftoverRequires(project, checked, findings));
  checkScriptTags(project, checked, findings);
  checkNativeFiles(project, files, findings);
  checkPrefixes(project, checked, findings);
  const isForNode = isInNodeTool(given);
  return {
    faults: findings.faults.filter(fault => !isForNode(fault)).sort(byPlace),
    warnings: [...findings.warnings, ...findings.faults.filter(isForNode)].sort(byPlace),
    counts: countFormats(given),
    suggestedInterop: await suggestInterop(project, given, findings),
  };
}

function countFormats(files: ProjectFile[]): CheckResult['counts'] {
  const counts: CheckResult['counts'] = { esm: 0, amd: 0, script: 0, broken: 0 };
  for (const { analysis, content } of files) {
    const { format } = analysis;
    const kind = format === 'amd' || format === 'script' || format === 'commonjs' ? format : 'esm';
    const key = content.fault ? 'broken' : kind;
    counts[key] = (counts[key] ?? 0) + 1;
  }
  return counts;
}

async function suggestInterop(
  project: Project,
  files: ProjectFile[],
  findings: NameFindings,
): Promise<CheckResult['suggestedInterop']> {
  if (project.settings.linking.name === 'compiledAmd') return undefined;
  const tsconfig = files.some(file => isTypeScript(file.name)) ? await project.reader.tsconfig() : undefined;
  if (/^(amd|umd)$/i.test(tsconfig?.compilerOptions.module ?? '')) return 'typescript';
  return findings.expectsBabel ? 'babel' : undefined;
}
