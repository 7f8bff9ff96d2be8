// Writes an ES module as AMD text: the form it has in bundles, in converted files and from the API.
import { type ModuleRecord, RECORD_FORMAT } from '../runtime/record';
import type { Rewritten } from './syntax/edits';
import { indentFirstLine } from './maps/mappings';
import { literal } from '../shared/text';
import type { Compiled } from './types';

export type RecordFields = Pick<ModuleRecord, 'from' | 'lazy' | 'strict' | 'extension'>;

export interface Storage {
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
  `${define}(${id === undefined ? '' : literal(id) + ','}[${literal(target)}],function(m){return m});`;

export function storeModule(
  compiled: Compiled,
  fields: RecordFields,
  { recordId, resource, id, define }: Storage,
): Rewritten {
  const present = Object.entries({ format: RECORD_FORMAT, ...fields, ...compiled.shape }).filter(([, value]) =>
    Array.isArray(value) ? value.length : value !== undefined,
  );
  const header = `${define}(${literal(recordId)},{${present.map(([key, value]) => `${key}:${literal(value)},`).join('')}body:`;
  return {
    code: `${header}${compiled.code}});${aliasDefinition(define, id, resource)}`,
    map: compiled.map && indentFirstLine(compiled.map, header.length),
  };
}
