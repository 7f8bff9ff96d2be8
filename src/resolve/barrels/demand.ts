// What an importer needs of the barrel at the end of one edge.
import { linkingOf } from '../../formats/linking';
import { isTypeScript } from '../../syntax/languages';
import { type ImportedName, NAMESPACE } from '../../runtime/record';
import { tableOf } from './tables';
import type { GraphEdge, GraphFile } from './types';

export interface Demand {
  names: Set<string>;
  /** Those that are read from a namespace, which is then `this` in a call. */
  members: Set<string>;
  /** Those that may be TypeScript types, which the package's code lacks. */
  mayBeTypes: Set<ImportedName>;
  /** The importer's code reads the names from one object. */
  needsObject: boolean;
}

/** Nothing if the importer may need any of it. */
export function demandOf(edge: GraphEdge, barrel: GraphFile): Demand | undefined {
  const { importer } = edge;
  const table = tableOf(importer);
  const taken = table.taken.get(edge);
  if (!taken || table.stars.has(edge)) return undefined;

  const members = table.members.get(edge);
  const names = new Set(members);
  for (const name of taken) {
    if (typeof name === 'string') names.add(name);
    else if (name !== NAMESPACE || !members) return undefined;
  }

  const { bindsNames } = linkingOf(importer.analysis);
  if (!bindsNames && (importer.analysis.requiresAtOnce || dependsOnDefault(names, barrel))) return undefined;
  const passedOn = isTypeScript(importer.name) ? table.passedOn.get(edge) : undefined;
  return {
    names,
    members: members ?? new Set(),
    mayBeTypes: passedOn ?? new Set(),
    needsObject: !bindsNames || !!members,
  };
}

/** What AMD gets of a module with a default export depends on all its other exports. */
function dependsOnDefault(names: Set<string>, barrel: GraphFile): boolean {
  const { own, forwards } = tableOf(barrel);
  return names.has('default') || (!!barrel.dual && (own.has('default') || forwards.has('default')));
}
