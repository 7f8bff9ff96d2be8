// A CommonJS file runs at its `require()` call, where an AMD module runs before all who name it. So it becomes three modules:
//
//   x.body   a function that runs the file the first time, and gives its exports
//   x.files  waits until x.body, and the body of all that it may require, is there
//   x        what AMD and ES modules import: waits for x.files, then calls x.body
import type { Rewritten } from '../formats/syntax/edits';
import { indentFirstLine } from '../formats/maps/mappings';
import { GLOBAL_OBJECT, literal } from '../shared/text';
import { PROCESS } from '../formats/commonjs/commonjs';

export const BODY = '.cjs-body';
export const FILES = '.cjs-files';

export const commonJsEntry = (id: string): string =>
  `define(${literal([id + FILES, 'require'])},function(files,require){return require(${literal(id + BODY)})()});\n`;

/** The text of `x.files`, which also defines `x.body`. `required` are the ids that the code passes to `require`. */
export function commonJsFiles(id: string, { code, map }: Rewritten, required: string[]): Rewritten {
  const require = `function(id){return id.slice(${-BODY.length})==${literal(BODY)}?load(id)():load(id)}`;
  const header = `define(${literal(id + BODY)},["require"],function(load){var define,global=${GLOBAL_OBJECT},process=${PROCESS},module;return function(){if(!module){module={exports:{}};(`;
  const dependencies = new Set([
    id + BODY,
    ...required.map(other => (other.endsWith(BODY) ? other.slice(0, -BODY.length) + FILES : other)),
  ]);
  return {
    code: `${header}${code}).call(module.exports,${require},module.exports,module)}return module.exports}});define(${literal([...dependencies])},function(){});`,
    map: map && indentFirstLine(map, header.length),
  };
}
