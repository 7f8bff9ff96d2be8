// Writes an ES module as AMD text: the form it has in bundles, in converted files and from the API.
import { countLineBreaks, literal } from '../common/text';
import { nameArgument } from '../formats/amd/define-text';
import { indentFirstLine, indentLine } from '../syntax/maps/mappings';
import type { Rewritten } from '../syntax/edits';
import type { Code } from '../formats/types';

interface Storage {
  /** The name of the record's `define`. */
  recordId: string;
  /** The resource that the module's plain id stands for. */
  resource: string;
  /** Absent for a file of its own, whose `define` takes the id that it was asked for by. */
  id?: string;
  /** `define`, or `namespace.define`. */
  define: string;
}

/** define("id", ["target"], …): a second name for a module. */
export const aliasDefinition = (define: string, id: string | undefined, target: string): string =>
  `${define}(${nameArgument(id)}[${literal(target)}],function(m){return m});`;

/** A record, as far as its body. */
function recordStart(fields: object): string {
  const present = Object.entries(fields).filter(([, value]) =>
    Array.isArray(value) ? value.length : value !== undefined,
  );
  return `{${present.map(([key, value]) => `${key}:${literal(value)},`).join('')}body:`;
}

/** It has a list because hosts that rewrite lists, as Magento does, expect one. */
const recordHeader = (define: string, recordId: string, fields: object): string =>
  `${define}(${literal(recordId)},[],${recordStart(fields)}`;

/** A record that only re-exports. */
export const storeWithoutCode = (define: string, recordId: string, fields: object): string =>
  `${recordHeader(define, recordId, fields)}function(){}});`;

export function storeModule(
  compiled: Pick<Code, 'code' | 'map'>,
  fields: object,
  { recordId, resource, id, define }: Storage,
): Rewritten {
  const header = recordHeader(define, recordId, fields);
  return {
    code: `${header}${compiled.code}});${aliasDefinition(define, id, resource)}`,
    map: compiled.map && indentFirstLine(compiled.map, header.length),
  };
}

/** What a module calls itself and the runtime, in relative ids. */
export interface RelativeIds {
  self: string;
  runtime: string;
}

/** One anonymous `define`, which can be served under any path. The feature `relocation` finds the record. */
export function storeRelocatable(
  compiled: Pick<Code, 'code' | 'map'>,
  fields: object,
  { self, runtime }: RelativeIds,
): Rewritten {
  const factory = '(function(f,r){f.esmRecord=r;return f})(function(m){return m},';
  const header = `define([${literal(`${runtime}!${self}`)}],${factory}${recordStart({ ...fields, runtime })}`;
  return { code: `${header}${compiled.code}}));`, map: compiled.map && indentFirstLine(compiled.map, header.length) };
}

interface FactoryStorage {
  /** `define`, or `namespace.define`. */
  define: string;
  /** Absent for a file of its own, whose `define` takes the id that it was asked for by. */
  id?: string;
  /** What the static requests resolved to, in order: only those of `Code.dependencies`, where that is set. */
  dependencies: string[];
  /** Start with the comments that the file starts with, such as its licence. */
  commentFirst?: boolean;
}

/** Comments, and the end of the last one's line if nothing else stands there. */
const LEADING_COMMENTS = /^(?:\s*(?:\/\/.*|\/\*[^]*?\*\/))+(?:[ \t]*(?:\r\n?|[\n\u2028\u2029]))?/;

/** Writes the code of an `esm-as-amd` file as an ordinary `define`. Every line stays where it was. */
export function storeFactory(
  { code, map, textStart = 0 }: Code,
  { define, id, dependencies, commentFirst }: FactoryStorage,
): Rewritten {
  const opening = `${define}(${nameArgument(id)}${literal(['require', 'exports', 'module', ...dependencies])},`;
  const text = code.slice(textStart);
  const comment = (commentFirst && LEADING_COMMENTS.exec(text)?.[0]) || '';
  const line = countLineBreaks(comment);
  // The factory's own header has been counted, on the first line.
  const width = line === 0 ? opening.length : opening.length + textStart;
  return {
    code: `${comment}${opening}${code.slice(0, textStart)}${text.slice(comment.length)});`,
    map: map && indentLine(map, line, width),
  };
}
