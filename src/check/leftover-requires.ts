// A `require('./x')` that a migration has left in an ES module. It loads nothing, and throws unless something else has.
import { isRelative } from '../common/paths';
import type { Task } from '../common/task';
import { requiredIds } from '../formats/esm/amd-leftovers';
import type { ParsedModule } from '../formats/esm/module';
import { parse } from '../formats/formats';
import { idOfTarget } from '../graph/edges';
import { faultIn } from '../project/faults';
import type { Project } from '../project/project';
import type { ProjectEdge, ProjectFile } from '../project/sources';
import type { Findings } from '../project/types';
import { BUILT_IN } from '../runtime/record';
import { type ESTree, forEachChild, spanOf } from '../syntax/ast';

const BRANCHES = new Set(['TryStatement', 'IfStatement', 'ConditionalExpression', 'LogicalExpression']);

/** Whether the author may have allowed for a failure, or for a `require` that is Node's. */
function isInBranch(place: ESTree.Node, program: ESTree.Program): boolean {
  const { start, end } = spanOf(place);
  const around: ESTree.Node[] = [program];
  const addIfAround = (node: ESTree.Node): void => {
    if (spanOf(node).start <= start && end <= spanOf(node).end) around.push(node);
  };
  // The list grows while it is gone through.
  for (const node of around) forEachChild(node, addIfAround, undefined);
  return around.some(({ type }) => BRANCHES.has(type));
}

const idsAtEnds = (edges: ProjectEdge[]): string[] =>
  edges.flatMap(({ target }) => (target ? [target.id, idOfTarget(target)] : []));

export function* checkLeftoverRequires(project: Project, checked: Set<ProjectFile>, findings: Findings): Task<void> {
  const { reader } = project;
  const loadedSomewhere = new Set([
    ...idsAtEnds([...checked].flatMap(file => file.edges)),
    ...project.page.requires.map(({ specifier }) => reader.idOf(specifier)),
  ]);

  for (const file of checked) {
    if (!file.analysis.requiresAtOnce) continue;
    const { source, options } = file.content;
    // Few files get here, so no analysis carries these calls.
    const module = (yield* parse(source, options, project.services)) as ParsedModule;
    const imported = new Set(idsAtEnds(file.edges.filter(({ request }) => !request.lazy)));

    for (const { node, specifier, isLocal, isListed } of requiredIds(module)) {
      if (isListed || (isLocal && BUILT_IN.test(specifier))) continue;
      const id = reader.idOf(specifier, isLocal ? file.id : undefined);
      const isMisread = id !== reader.idOf(specifier, file.id);
      if (imported.has(id) && !isMisread) continue;

      const problem = isMisread
        ? `In an ES module, require("${specifier}") counts from the base URL, and loads nothing.`
        : `In an ES module, require("${specifier}") loads nothing, and throws unless that module has run by then.`;
      const fault = faultIn(source, 'ES6_REQUIRE', module.locate(spanOf(node).start), `${problem} Use an import.`);
      // The page may provide a bare id.
      const isCertain = isRelative(specifier) && !loadedSomewhere.has(id) && !isInBranch(node, module.tree.program);
      (isCertain ? findings.faults : findings.warnings).push(fault);
    }
  }
}
