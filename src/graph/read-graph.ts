// The pipeline that the page, builds, `convert` and `check` share:
//
//   resolve → read → analyse → graph → erase types → emit
import { type Task, wait } from '../common/task';
import { isTypeScript } from '../syntax/languages';
import type { Reader } from './reader';
import type { GraphSearch } from './search';
import type { File } from './types';
import { walk, type WalkPolicy } from './walk';

/** Answers with the files that the roots reach and that no earlier call has completed, ready for the reader to write. */
export function* readGraph<Content>(
  reader: Reader<Content>,
  roots: File<Content>[],
  policy: WalkPolicy<Content>,
): Task<File<Content>[]> {
  const files = yield* walk(reader, roots, policy);
  if (files.some(file => file.package || isTypeScript(file.name))) {
    // Every host hands out that of search.ts, of which the resolvers know only their part.
    const { finishGraph } = (yield* wait(reader.host.search())) as GraphSearch;
    yield* finishGraph(reader, files, policy);
  }
  return files;
}
