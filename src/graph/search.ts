// What a graph of plain JavaScript never needs, if each file is where the configuration says. A page loads it on demand.
import type { Task } from '../common/task';
import { applyNestedTypes } from '../resolve/packages/nested';
import { search as resolving } from '../resolve/search';
import { isTypeScript } from '../syntax/languages';
import { refuseGlobalConstEnums } from './declarations';
import { findErasedImports } from './erase-types';
import { parseOptionsFor, type Reader } from './reader';
import type { File } from './types';
import type { WalkPolicy } from './walk';

/** Only with the whole graph is it known which of a TypeScript file's imports are types. */
function* eraseTypes<Content>(reader: Reader<Content>, file: File<Content>, policy: WalkPolicy<Content>): Task<void> {
  yield* refuseGlobalConstEnums(reader, file, policy);
  const erasedImports = yield* findErasedImports(reader, file, policy);
  if (!erasedImports.length) return;
  file.erasedImports = erasedImports;
  if (!reader.emitAgain) return;
  const options = yield* parseOptionsFor(file, reader);
  file.content = (yield* reader.emitAgain(file, options)).content;
}

/** What is left to do for packages and TypeScript after the walk. */
function* finishGraph<Content>(
  reader: Reader<Content>,
  files: File<Content>[],
  policy: WalkPolicy<Content>,
): Task<void> {
  yield* applyNestedTypes(files, reader.host);
  for (const file of files) if (isTypeScript(file.name)) yield* eraseTypes(reader, file, policy);
}

export const search = { ...resolving, finishGraph };

export type GraphSearch = typeof search;
