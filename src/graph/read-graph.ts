// The pipeline that the page, builds, `convert` and `check` share:
//
//   resolve → read → analyse → graph → erase types → emit
import { type Task, wait } from '../common/task';
import { isTypeScript } from '../syntax/languages';
import { refuseGlobalConstEnums } from './declarations';
import { findErasedImports } from './erase-types';
import { parseOptionsFor, type Reader } from './reader';
import type { File } from './types';
import { walk, type WalkPolicy } from './walk';

/** Answers with the files that the roots reach and that no earlier call has completed, ready for the reader to write. */
export function* readGraph<Content>(
  reader: Reader<Content>,
  roots: File<Content>[],
  policy: WalkPolicy<Content>,
): Task<File<Content>[]> {
  const files = yield* walk(reader, roots, policy);
  if (files.some(file => file.package)) {
    const { applyNestedTypes } = yield* wait(reader.scope.search());
    yield* applyNestedTypes(files, reader.host);
  }

  // Only now is it known which of a TypeScript file's imports are types.
  for (const file of files.filter(({ name }) => isTypeScript(name))) {
    yield* refuseGlobalConstEnums(reader, file, policy);
    const erasedImports = yield* findErasedImports(reader, file, policy);
    if (!erasedImports.length) continue;
    file.erasedImports = erasedImports;
    if (!reader.emitAgain) continue;
    const options = yield* parseOptionsFor(file, reader.scope);
    file.content = (yield* reader.emitAgain(file, options)).content;
  }
  return files;
}
