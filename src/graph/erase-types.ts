// Babel sees one file, and so cannot tell that `export { Shape } from './shape'` names a type. The graph can.
import { type Task, wait } from '../common/task';
import { faultAt } from '../syntax/faults';
import { keyOfImport } from '../formats/esm/import-keys';
import { constEnumProblem, declarationsOf } from './declarations';
import { fileOf } from './edges';
import { type Export, findExport } from './exports';
import type { Reader } from './reader';
import type { File, FileEdge } from './types';
import type { WalkPolicy } from './walk';

/** A name that a file takes from the end of an edge. */
interface TakenName<Content> {
  edge: FileEdge<Content>;
  name: string;
  /** The file only exports it again. */
  isPassedOn: boolean;
}

/** `export default Shape` looks like a value of its file, though `Shape` may be an imported type. */
function isType(found: Export, seen: File[] = []): boolean {
  if (found.kind !== 'value') return found.kind === 'type';
  const { file, name } = found;
  const imported = name === 'default' ? file?.analysis.ambient?.defaultImport : undefined;
  if (!file || !imported || seen.includes(file)) return false;
  const edge = file.edges.find(({ request }) => request.specifier === imported.specifier);
  return !!edge && isType(findExport(fileOf(edge), imported.name), [...seen, file]);
}

function* isOnlyAType<Content>(
  reader: Reader<Content>,
  { edge, name, isPassedOn }: TakenName<Content>,
  policy: WalkPolicy<Content>,
): Task<boolean> {
  if (edge.pruned?.shortcuts.has(name)) return false;
  const exporter = fileOf(edge);
  const found = findExport(exporter, name);
  const { kind } = found;
  if (isType(found)) return true;
  const mayBeDeclared = kind === 'none' || (kind === 'unknown' && name !== 'default');
  if (!exporter || !mayBeDeclared) return false;

  const declarations = yield* declarationsOf(reader, exporter);
  // A package's types are not read. What its code lacks, and is only passed on, is taken for one.
  if (!declarations) return kind === 'none' && !!exporter.package && isPassedOn;

  const { typeExports, ambient } = declarations.analysis;
  if (findExport(declarations, name).kind !== 'value')
    return !!typeExports?.includes(name) && (kind === 'none' || !ambient?.declaredValues?.includes(name));
  // It is a const enum. With no tsconfig.json nothing says that this was written for tsc, and AMD may well have it.
  if (kind === 'none' || (yield* wait(reader.tsconfig())))
    policy.onFault(edge, faultAt('ES6_EXPORT', edge.importer, edge.request, constEnumProblem(name, declarations)));
  return false;
}

/** The names that a TypeScript file imports or re-exports and that are only types, by the index of their request. */
export function* findErasedImports<Content>(
  reader: Reader<Content>,
  file: File<Content>,
  policy: WalkPolicy<Content>,
): Task<[from: number, name: string][]> {
  const { imports = [], forwards = [] } = file.analysis.shape ?? {};
  const erased: [number, string][] = [];
  const passedOn = new Set(forwards.map(keyOfImport));
  const distinct = new Map([...imports, ...forwards].map(entry => [keyOfImport(entry), entry]));
  for (const [key, [from, name]] of distinct) {
    const edge = file.edges[from];
    if (!edge || typeof name !== 'string') continue;
    if (yield* isOnlyAType(reader, { edge, name, isPassedOn: passedOn.has(key) }, policy)) erased.push([from, name]);
  }
  return erased;
}
