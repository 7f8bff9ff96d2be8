// Declaration files, which tsc reads and which no import leads to.
import { joinPath } from '../common/paths';
import { type Task, wait } from '../common/task';
import { faultAt } from '../syntax/faults';
import { isTypeScript } from '../syntax/languages';
import { SCRIPT_EXTENSION } from '../loader/ids';
import { isLoaderError } from '../runtime/errors';
import type { Reader } from './reader';
import { openFile } from './targets';
import type { File } from './types';
import type { WalkPolicy } from './walk';

/** A server need not have it, since it holds no code. */
function* openIfThere<Content>(reader: Reader<Content>, name: string, path: string): Task<File<Content> | undefined> {
  const found = yield* wait(reader.find({ id: name, name, path }));
  return isLoaderError(found) ? undefined : yield* wait(openFile(reader, found));
}

/** The x.d.ts beside the application's x.js, which tsc reads in its place. */
export function* declarationsOf<Content>(
  reader: Reader<Content>,
  file: File<Content>,
): Task<File<Content> | undefined> {
  if (file.package || file.type || isTypeScript(file.name)) return undefined;
  const beside = (path: string): string => `${path.replace(SCRIPT_EXTENSION, '')}.d.ts`;
  return yield* openIfThere(reader, beside(file.name), beside(file.path));
}

export const constEnumProblem = (name: string, declarations: File): string =>
  `"${name}" is a const enum that only ${declarations.name} has, so it has no value when this runs. ` +
  'Move it to a .ts file, and import it from there.';

/** A global const enum exists only while tsc compiles. A file that reads one is refused, at that line. */
export function* refuseGlobalConstEnums<Content>(
  reader: Reader<Content>,
  file: File<Content>,
  { onFault, globalDeclarations = [] }: WalkPolicy<Content>,
): Task<void> {
  const { references = [], globalReads = [] } = file.analysis.ambient ?? {};
  if (!globalReads.length) return;
  const declarationFiles = globalDeclarations.slice();
  for (const path of references) {
    const referenced = yield* openIfThere(reader, joinPath(file.name, path), joinPath(file.path, path));
    if (referenced) declarationFiles.push(referenced);
  }
  for (const { name, line, column } of globalReads) {
    const declarations = declarationFiles.find(({ analysis }) => analysis.ambient?.globalConstEnums?.includes(name));
    if (!declarations) continue;
    const request = { specifier: declarations.name, line, column };
    onFault({ request, importer: file }, faultAt('ES6_EXPORT', file, request, constEnumProblem(name, declarations)));
  }
}
