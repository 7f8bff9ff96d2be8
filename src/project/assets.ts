// The assets of a file, for the commands.
import type { Task } from '../common/task';
import { type Asset, findAssets, isNeeded } from '../graph/assets';
import { faultOfEdge } from './faults';
import type { Project } from './project';
import type { ProjectFile } from './sources';
import type { Findings } from './types';

/** Notes those that are not there. */
export function* existingAssets({ reader }: Project, importer: ProjectFile, findings: Findings): Task<Asset[]> {
  const { found, missing } = yield* findAssets(importer, reader);
  for (const { use, resolution } of missing) {
    const request = { specifier: use.url, line: use.line, column: use.column };
    const fault = faultOfEdge({ request, importer, target: resolution }, resolution.error);
    (isNeeded(use) ? findings.faults : findings.warnings).push(fault);
  }
  return found;
}
