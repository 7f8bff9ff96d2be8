// Rollup drops a comment with the statement that it stands before, and a licence mostly stands before an import.
import { addToList } from '../../common/maps';
import { memoize } from '../../common/task';
import { fileOf } from '../../graph/edges';
import { licenceComments } from '../../hosts/node/minify';
import type { BundledFile } from '../layer';
import type { Program } from './program';

/** Answers with the licence comments that belong with some files: their own, and those of their packages' barrels. */
export function findLicences({ files }: Program): (members: BundledFile[]) => string[] {
  const barrels = new Map<string | undefined, BundledFile[]>();
  const pruned = [...files.values()].flatMap(({ edges }) => edges.flatMap(edge => (edge.pruned && fileOf(edge)) || []));
  for (const file of new Set([...files.values(), ...pruned]))
    if (file.package && !file.analysis.shape?.exports) addToList(barrels, file.package.folder, file);

  const commentsOf = memoize((file: BundledFile) =>
    licenceComments(file.content.facts?.text?.edits.apply(false).code ?? ''),
  );
  return members => {
    const folders = new Set(members.map(file => file.package?.folder));
    const sources = [...members, ...[...folders].flatMap(folder => barrels.get(folder) ?? [])];
    return [...new Set(sources.flatMap(commentsOf))];
  };
}
