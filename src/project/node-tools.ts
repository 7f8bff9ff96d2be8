// A tree of sources often holds files for Node too, such as karma.conf.js or a Babel plugin.
import { fileOf } from '../graph/edges';
import type { Fault } from './fault';
import type { ProjectFile } from './sources';

/**
 * Picks out the faults in CommonJS files that nothing else of the application reaches. What those require need not
 * be there for a page. In a tree of nothing but CommonJS, each file may be the page's.
 */
export function isInNodeTool(given: ProjectFile[]): (fault: Fault) => boolean {
  const reached = new Set(given.filter(file => file.analysis.format !== 'commonjs'));
  if (!reached.size) return () => false;
  // The set grows while it is gone through.
  for (const file of reached) for (const next of file.edges.flatMap(edge => fileOf(edge) ?? [])) reached.add(next);
  const tools = new Set(given.filter(file => !reached.has(file)).map(file => file.url));
  return fault => tools.has(fault.file);
}
