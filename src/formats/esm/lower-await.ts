// Babel leaves top-level await alone, but inside the body's async generator it can lower it.
import { type Task, wait } from '../../common/task';
import { indentFirstLine } from '../../syntax/maps/mappings';
import { unusedPrefix } from '../../syntax/names';
import type { CompileServices } from '../../transpile/types';
import type { Code, Parsed } from '../types';

/** Sends a module's body through Babel again. The function around it holds the helpers that Babel adds. */
export function* lowerTopLevelAwait(body: Code, parsed: Parsed, services: CompileServices): Task<Code> {
  const scope = unusedPrefix(body.code);
  const opening = `function ${scope}body(){return(`;
  const source = { ...parsed.source, text: `${opening}${body.code})(${scope})}` };
  const level = parsed.babel?.level;
  const lowered = yield* wait(services.transpile({ source, kind: 'esm', level, maps: !!body.map, targetsOnly: true }));
  if (!lowered) throw new Error('Expected Babel to transpile an ES module.');

  const header = `function(${scope}){"use strict";`;
  const code: Code = {
    ...body,
    code: `${header}${lowered.code}\nreturn ${scope}body()}`,
    helpers: [...(body.helpers ?? []), ...lowered.helpers],
  };
  if (body.map && lowered.map) {
    const maps = [indentFirstLine(lowered.map, header.length), indentFirstLine(body.map, opening.length)];
    code.map = yield* wait(services.composeMaps(maps));
  }
  return code;
}
