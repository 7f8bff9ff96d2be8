// What a conversion reports, and which files are fit to be written.
import { basename } from 'node:path';
import { mayLeadNowhere } from '../graph/edges';
import type { WalkPolicy } from '../graph/walk';
import { byPlace, faultIn, faultOfEdge, isInNodeTool } from '../project/faults';
import type { ProjectFile, ProjectSource } from '../project/sources';
import type { Fault, Findings } from '../project/types';
import type { Conversion } from './conversion';
import type { Names } from './naming';
import { isBare } from './specifiers';

/** Follows every edge, and notes those that lead nowhere. */
export const notingFaults = ({ faults, warnings }: Findings): WalkPolicy<ProjectSource> => ({
  concurrency: 1,
  follow: () => true,
  onFault(edge, error) {
    const fault = faultOfEdge(edge, error);
    if (edge.target?.kind !== 'missing') faults.push(fault);
    else if (mayLeadNowhere(edge)) return;
    else if (!isBare(edge) || edge.importer.package) faults.push(fault);
    else warnings.push({ ...fault, message: `${fault.message} The page must provide it.` });
  },
});

/** Compiled AMD has one name for x.js and x.ts. The first file keeps it, and each other gets a fault. */
function findClashes(files: ProjectFile[], names: Names): Map<ProjectFile, Fault> {
  const owners = new Map<string, ProjectFile>();
  const clashes = new Map<ProjectFile, Fault>();
  for (const file of files) {
    const name = names.fileNameOf(file);
    const owner = owners.get(name) ?? file;
    owners.set(name, owner);
    if (owner === file) continue;
    const message = `This file and ${basename(owner.url)} would both become ${name}. Remove or rename one, or leave it out of the inputs.`;
    clashes.set(file, faultIn({ url: file.url, text: '' }, 'ES6_BUILD', {}, message));
  }
  return clashes;
}

/** The output cannot hold what such a `require` means. Within a `try`, its author has allowed for that. */
function computedRequires(files: ProjectFile[], { inTry }: { inTry: boolean }): Fault[] {
  const message = 'The name that this CommonJS file requires here is computed, not static, and so will not be found.';
  return files.flatMap(({ analysis, content }) =>
    (analysis.computedRequires ?? [])
      .filter(place => !!place.optional === inTry)
      .map(place => faultIn(content.source, 'ES6_BUILD', place, message)),
  );
}

export function findingsOf(conversion: Conversion, ofLayout: Fault[]): Findings & { writable: ProjectFile[] } {
  const { given, files, names } = conversion;
  const clashes = findClashes(files, names);
  const faultOfFile = (file: ProjectFile): Fault | undefined => file.content.fault ?? clashes.get(file);
  const writable = files.filter(file => !faultOfFile(file));

  const isForNode = isInNodeTool(given);
  const forThePage = (found: Fault[]): Fault[] => found.filter(fault => !isForNode(fault));
  const faults = forThePage([...conversion.faults, ...computedRequires(files, { inTry: false })]);
  const warnings = forThePage([...conversion.warnings, ...computedRequires(files, { inTry: true })]);
  return {
    writable,
    faults: faults.concat(files.flatMap(file => faultOfFile(file) ?? [])).sort(byPlace),
    warnings: warnings.concat(ofLayout).sort(byPlace),
  };
}
