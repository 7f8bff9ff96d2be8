// The order in which the program runs its modules, as a graph. An entry is a step of its own, just after its module.
import { isAmdSource } from '../../graph/edges';
import type { Entry } from './entries';
import { isStaticLink, type Link } from './links';
import type { Program } from './program';
import type { Successors } from './traverse';

/** A module's id, or an entry. */
export type Step = string | Entry;

export interface RunOrder {
  /** Where a run can start, as far as the build knows. */
  starts: Step[];
  /** What must run before a step, in order. */
  needsOf: Successors<Step>;
}

export const isEntry = (step: Step): step is Entry => typeof step !== 'string';

export function runOrderOf(program: Program, merged: Set<string>, entries: Entry[]): RunOrder {
  const { layers, files, linksOf } = program;
  const entriesById = new Map(entries.map(entry => [entry.id, entry]));
  const fromOutside = (id: string): Step => entriesById.get(id) ?? id;

  function needsOf(step: Step): Step[] {
    if (isEntry(step)) return [step.id];
    const ids = linksOf(step)
      .filter(isStaticLink)
      .map(({ id }) => id);
    return merged.has(step) ? ids : ids.map(fromOutside);
  }

  /** A `require` may come at any time, or never. Only one that leads to a chunk is worth a start of its own. */
  function mayComeLater(link: Link): boolean {
    const { importer } = link.edge;
    const isRequire = isAmdSource(importer) || importer.analysis.format === 'commonjs';
    return !isStaticLink(link) || (isRequire && merged.has(link.id));
  }
  const askedForLater = [...files.keys()].flatMap(linksOf).filter(mayComeLater);
  const ids = [...layers.flatMap(({ roots }) => [...roots]), ...askedForLater.map(({ id }) => id)];
  return { starts: [...new Set(ids)].map(fromOutside), needsOf };
}
