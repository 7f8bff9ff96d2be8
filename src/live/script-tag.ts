// The option `register`: finds the file for which RequireJS was about to make a script tag.
import { own } from '../common/objects';
import { withoutQuery } from '../common/paths';
import { type Task, wait } from '../common/task';
import { isAmdSource } from '../graph/edges';
import type { Reader } from '../graph/reader';
import { findTarget, openFile } from '../graph/targets';
import type { Edge, Target } from '../graph/types';
import { pathsOf, SCRIPT_EXTENSION } from '../loader/ids';
import { URL_AS_ID } from '../requirejs/registry';
import { isAbsence } from '../resolve/candidates';
import { isNative, reasonForScriptTag } from '../resolve/left-to-requirejs';
import type { Location } from '../resolve/types';
import type { Runnable } from './platform';

export interface ScriptTag {
  id: string;
  url: string;
}

/** Thrown where the file is left to the script tag. For the cache this is a failure, so that the next visit looks again. */
export const UNREADABLE = Symbol('unreadable');

/** `url` is absolute. The resolvers have their turn only if nothing is there, and RequireJS has no fallback to try. */
export function* findForScriptTag(
  reader: Reader<Runnable>,
  edge: Edge<Runnable>,
  { id, url }: ScriptTag,
): Task<Target<Runnable>> {
  const { host } = reader;
  if (isNative(id, reader)) return yield* findTarget(reader, edge);
  const reason = reasonForScriptTag(id, reader);
  if (reason) return { kind: 'requirejs', id, reason };

  const importsByPath = URL_AS_ID.test(id);
  // RequireJS would look for `x.ts` at x.ts.js.
  if (importsByPath || !SCRIPT_EXTENSION.test(id)) {
    const name = SCRIPT_EXTENSION.test(id) ? id : `${id}.js`;
    const path = importsByPath ? withoutQuery(url) : `${pathsOf(id, reader.config)[0]}.js`;
    const location: Location = { id, name, path, url, importsByPath };
    const error = yield* wait(host.probe(location));
    if (!error) {
      const file = yield* wait(openFile(reader, location, edge.importer));
      // To RequireJS, two ids for one file are two modules.
      const isSecondInstance = file.id !== id && isAmdSource(file);
      return isSecondInstance ? { kind: 'requirejs', id, reason: 'skipped' } : { kind: 'file', id, file };
    }
    const hasFallback = [own(reader.config.paths, id)].flat().length > 1;
    if (hasFallback || !isAbsence(error)) throw UNREADABLE;
  }
  const target = yield* findTarget(reader, edge);
  if (target.kind === 'missing') throw UNREADABLE;
  return target;
}
