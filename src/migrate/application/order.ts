// RequireJS runs a file when it arrives, so one high in the graph tends to run before those further down, wherever a
// list has it. Imports run depth first. That matters where one file reads a global that another sets, with no edge.
import { addToList } from '../../common/maps';
import { reach } from '../../common/traverse';
import { isAmdSource } from '../../graph/edges';
import { shown } from '../../project/inputs';
import type { ProjectFile } from '../../project/sources';
import { type FunctionNode, memberName } from '../../syntax/ast';
import { isName, type Node, readCode, type SyntaxTree, usesOfFunction } from '../file/code';
import { Obstacle } from '../reasons';
import { type Application, dependenciesOf, fileAt } from './application';

/** The globals that a file reads and sets while it loads. */
export interface Globals {
  reads: Set<string>;
  writes: Set<string>;
  /** Those that it reads in a way that does not throw: by `typeof`, or from the window. */
  tests: Set<string>;
}

export function globalsOf(code: SyntaxTree): Globals {
  const globals: Globals = {
    reads: new Set(),
    tests: new Set(),
    writes: new Set(code.scopes[0]?.variables.map(({ name }) => name)),
  };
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
  for (const [node, name] of uses) {
    if (!name || !runsAtLoad(node)) continue;
    globals[code.isWritten(node) ? 'writes' : 'reads'].add(name);
    if (node.type !== 'Identifier' || code.parentOf(node).type === 'UnaryExpression') globals.tests.add(name);
  }
  return globals;
}

/** A list in which a file that reads a global comes before the one that sets it. */
export interface Race {
  /** The file with that list, and those on the way down to the readers. */
  obstacles: Map<ProjectFile, Obstacle>;
  readers: ProjectFile[];
  /** Set where the readers can only ever have run after this script, and so may as well import it. */
  script?: ProjectFile;
}

export function findRaces(application: Application, moving: ProjectFile[], known: Map<ProjectFile, Globals>): Race[] {
  const { project, askers } = application;
  const importersOf = (file: ProjectFile): ProjectFile[] =>
    askers.get(file)?.flatMap(({ request, importer }) => (request.lazy ? [] : importer)) ?? [];
  const readersOf = new Map<string, ProjectFile[]>();
  const settersOf = new Map<string, ProjectFile[]>();
  for (const file of reach(reach(moving, importersOf), next => dependenciesOf(project, next))) {
    const code = known.has(file) || !isAmdSource(file) ? undefined : readCode(file.content.source).code;
    if (code) known.set(file, globalsOf(code));
    for (const name of known.get(file)?.reads ?? []) addToList(readersOf, name, file);
    for (const name of known.get(file)?.writes ?? []) addToList(settersOf, name, file);
  }
  const standsAlone = (file: ProjectFile): boolean =>
    file.analysis.format === 'script' &&
    [...(known.get(file)?.reads ?? [])].every(name => settersOf.get(name)?.includes(file) ?? true);

  return [...settersOf].flatMap(([name, setters]) => {
    const [setter] = setters;
    const allReaders = readersOf.get(name)?.filter(file => !setters.includes(file)) ?? [];
    if (!setter || !allReaders.length) return [];
    const setting = reach(setters, importersOf);
    const unordered = new Set(allReaders.filter(file => !setting.has(file)));
    const reading = reach(unordered, file => importersOf(file).filter(importer => !setting.has(importer)));

    return [...new Set([...reading].flatMap(importersOf))].flatMap((importer): Race[] => {
      if (!setting.has(importer) || setters.includes(importer)) return [];
      const listed = dependenciesOf(project, importer);
      const early = listed
        .slice(
          0,
          listed.findIndex(file => setting.has(file)),
        )
        .filter(file => reading.has(file));
      const onTheWay = [...reach(early, file => dependenciesOf(project, file).filter(next => reading.has(next)))];
      const readers = onTheWay.filter(file => unordered.has(file));
      if (!readers[0]) return [];
      const message = `Imports would run ${shown(readers[0].url)}, which reads "${name}", before ${shown(setter.url)} sets it.`;
      const place = importer.edges.find(edge => fileAt(project, edge) === early[0])?.request;
      const obstacles = new Map(onTheWay.map(file => [file, new Obstacle('order', message)]));
      obstacles.set(importer, new Obstacle('order', message, place));
      const isCertain =
        setters.length === 1 && standsAlone(setter) && !readers.some(file => known.get(file)?.tests.has(name));
      return [{ obstacles, readers, script: isCertain ? setter : undefined }];
    });
  });
}
