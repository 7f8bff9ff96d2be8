// RequireJS runs a file when it arrives, so one high in the graph tends to run before those further down, wherever a
// list has it. Imports run depth first. That matters where one file reads a global that another sets, with no edge.
import { addToList } from '../../common/maps';
import { isAmdSource } from '../../graph/edges';
import { shown } from '../../project/inputs';
import type { ProjectFile } from '../../project/sources';
import { type FunctionNode, memberName } from '../../syntax/ast';
import { type Code, isName, type Node, readCode, usesOfFunction } from '../file/code';
import { Obstacle } from '../reasons';
import { type Application, dependenciesOf, fileAt, reach } from './application';

/** The globals that a file reads and sets while it loads. */
export interface Globals {
  reads: Set<string>;
  writes: Set<string>;
}

export function globalsOf(code: Code): Globals {
  const globals: Globals = { reads: new Set(), writes: new Set(code.scopes[0]?.variables.map(({ name }) => name)) };
  const known = new Map<FunctionNode, boolean>();
  function runsAtLoad(node: Node): boolean {
    const around = code.functionAround(node);
    if (!around) return true;
    if (!known.has(around)) {
      known.set(around, false);
      known.set(around, usesOfFunction(code, around).some(isCalledAtLoad));
    }
    return !!known.get(around);
  }
  function isCalledAtLoad(use: Node): boolean {
    const callee = code.memberOf(use, /^(call|apply)$/) ?? use;
    const call = code.parentOf(callee);
    if (call.type !== 'CallExpression' && call.type !== 'NewExpression') return false;
    // The argument of a function that is called on the spot is most likely UMD's factory.
    const isFactory = isName(call.callee, /^define$/) || call.callee.type === 'FunctionExpression';
    return (call.callee === callee || isFactory) && runsAtLoad(call);
  }

  const windows = code.all('ThisExpression').filter(node => !code.ownerOfThis(node));
  const uses: [Node, string | undefined][] = code.globals.map(({ identifier }) => [identifier, identifier.name]);
  for (const node of [...windows, ...uses.flatMap(([use]) => (isName(use, /^(window|self|globalThis)$/) ? use : []))]) {
    const member = code.memberOf(node);
    if (member) uses.push([member, memberName(member)]);
  }
  for (const [node, name] of uses)
    if (name && runsAtLoad(node)) globals[code.isWritten(node) ? 'writes' : 'reads'].add(name);
  return globals;
}

/** The files whose imports would run the reader of a global before the file that sets it. */
export function findOrderObstacles(
  { project, askers }: Application,
  moving: Iterable<ProjectFile>,
  known: Map<ProjectFile, Globals>,
): Map<ProjectFile, Obstacle> {
  const readers = new Map<string, ProjectFile[]>();
  const writers = new Map<string, ProjectFile[]>();
  for (const file of reach(moving, next => dependenciesOf(project, next))) {
    const code = known.has(file) || !isAmdSource(file) ? undefined : readCode(file.content.source).code;
    const globals = code ? globalsOf(code) : known.get(file);
    for (const name of globals?.reads ?? []) addToList(readers, name, file);
    for (const name of globals?.writes ?? []) addToList(writers, name, file);
  }

  const importersOf = (file: ProjectFile): ProjectFile[] =>
    askers.get(file)?.flatMap(({ request, importer }) => (request.lazy ? [] : importer)) ?? [];
  const obstacles = new Map<ProjectFile, Obstacle>();
  for (const [name, setters] of writers) {
    if (!readers.get(name)?.some(reader => !setters.includes(reader))) continue;
    const setting = reach(setters, importersOf);
    /** The files that lead to a reader and to no setter, each with that reader. It grows while it is gone through. */
    const reading = new Map(readers.get(name)?.flatMap(file => (setting.has(file) ? [] : [[file, file]])));
    for (const [file, reader] of reading)
      for (const importer of importersOf(file))
        if (!setting.has(importer) && !reading.has(importer)) reading.set(importer, reader);

    for (const importer of new Set([...reading.keys()].flatMap(importersOf))) {
      if (!setting.has(importer) || setters.includes(importer)) continue;
      const steps = importer.edges.map(edge => ({ edge, file: edge.request.lazy ? undefined : fileAt(project, edge) }));
      const first = steps.find(({ file }) => file && (setting.has(file) || reading.has(file)));
      const reader = first?.file && reading.get(first.file);
      if (!reader) continue;
      const message = `Imports would run ${shown(reader.url)}, which reads "${name}", before ${shown(setters[0]?.url ?? '')} sets it.`;
      obstacles.set(importer, new Obstacle('order', message, first.edge.request));
    }
  }
  return obstacles;
}
