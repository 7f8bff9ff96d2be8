// Under TypeScript's `outFile`, scripts run in the order of their `/// <reference path>`. RequireJS would run a file's
// references as they arrive, so each converted script waits for the one before it.
import { fileOf } from '../graph/edges';
import type { ProjectEdge, ProjectFile } from '../project/sources';

/** A script has no other static edges. */
const referencesOf = ({ analysis, edges }: ProjectFile): ProjectFile[] =>
  analysis.format === 'script' ? edges.flatMap(edge => (edge.request.lazy ? [] : (fileOf(edge) ?? []))) : [];

const edgeBetween = (importer: ProjectFile, file: ProjectFile): ProjectEdge => ({
  importer,
  request: { specifier: file.id, line: 1, column: 1 },
  target: { kind: 'file', id: file.id, file },
});

/** For each such script, the edges to those that must have run before it. */
export function orderScripts(files: ProjectFile[]): Map<ProjectFile, ProjectEdge[]> {
  const order = new Map<ProjectFile, ProjectEdge[]>();
  const entered = new Set<ProjectFile>();
  let previous: ProjectFile | undefined;

  function place(file: ProjectFile): void {
    if (entered.has(file) || file.analysis.format !== 'script') return;
    entered.add(file);
    const references = referencesOf(file);
    references.forEach(place);
    // As in tsc, a reference back to a file that waits for this one counts for nothing.
    const settled = references.filter(other => order.has(other) || other.analysis.format !== 'script');
    const earlier = new Set(previous ? [previous, ...settled] : settled);
    order.set(
      file,
      [...earlier].map(other => edgeBetween(file, other)),
    );
    previous = file;
  }

  const referrers = files.filter(file => referencesOf(file).length);
  const referenced = new Set(referrers.flatMap(referencesOf));
  for (const root of [...referrers.filter(file => !referenced.has(file)), ...referrers]) {
    previous = undefined;
    place(root);
  }
  return order;
}
