// Babel sees one file, and so cannot tell that `export { Shape } from './shape'` names a type. The graph can.
import { faultAt } from '../formats/faults';
import { isTypeScript } from '../formats/languages';
import { SCRIPT_EXTENSION } from '../loader/ids';
import { isLoaderError } from '../runtime/errors';
import { type Task, wait } from '../shared/task';
import { fileOf } from './edges';
import { findExport } from './exports';
import type { Reader } from './reader';
import type { File, FileEdge } from './types';
import { openFile, type WalkPolicy } from './walk';

/** The x.d.ts beside the application's x.js, which is what tsc reads in its place. */
function* declarationsOf<Content>(reader: Reader<Content>, file: File<Content>): Task<File<Content> | undefined> {
  if (file.package || file.type || isTypeScript(file.name)) return undefined;
  const [name = '', path = ''] = [file.name, file.path].map(text => text.replace(SCRIPT_EXTENSION, '') + '.d.ts');
  const found = yield* wait(reader.scope.find({ id: name, name, path }));
  if (!isLoaderError(found)) return yield* wait(openFile(reader, found, file));
  reader.host.expectAbsent?.([found]);
  return undefined;
}

const isDeclaredAsType = ({ analysis }: File, name: string): boolean =>
  !!analysis.typeExports?.includes(name) && !analysis.declaredValues?.includes(name);

function constEnumError({ importer, request }: FileEdge, name: string, declarations: File): Error {
  const problem = `"${name}" is a const enum that only ${declarations.name} has. tsc would write its values in here.`;
  return faultAt(
    'ES6_EXPORT',
    importer,
    request,
    `${problem} Move it to a .ts file, or export it from the JavaScript.`,
  );
}

/** The names that a TypeScript file imports or re-exports and that are only types, by the index of their request. */
export function* findErasedImports<Content>(
  reader: Reader<Content>,
  file: File<Content>,
  { onFault }: WalkPolicy<Content>,
): Task<[from: number, name: string][]> {
  const { imports = [], forwards = [] } = file.analysis.shape ?? {};
  const erased: [number, string][] = [];
  for (const entry of [...imports, ...forwards]) {
    const [from, name] = entry;
    const edge = file.edges[from];
    const exporter = edge && fileOf(edge);
    if (!exporter || typeof name !== 'string') continue;
    const { kind } = findExport(exporter, name);
    if (kind === 'type') erased.push([from, name]);
    if (kind !== 'none' && kind !== 'unknown') continue;

    const declarations = name === 'default' && kind === 'unknown' ? undefined : yield* declarationsOf(reader, exporter);
    if (!declarations) {
      // A package's types are not read. What its code lacks, and is only passed on, is taken for one.
      const isPassedOn = forwards.some(forward => forward[0] === from && forward[1] === name);
      if (kind === 'none' && exporter.package && isPassedOn) erased.push([from, name]);
    } else if (findExport(declarations, name).kind === 'value') {
      // With no tsconfig.json nothing says that this was written for tsc, and AMD may well have the enum.
      const mayBeThere = kind === 'unknown' && !(yield* wait(reader.scope.tsconfig()));
      if (!mayBeThere) onFault(edge, constEnumError(edge, name, declarations));
    } else if (isDeclaredAsType(declarations, name)) {
      erased.push([from, name]);
    }
  }
  return erased;
}
