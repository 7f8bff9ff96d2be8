import { relative } from 'node:path';
import { toSlashes, withoutQuery } from '../common/paths';
import type { Position } from '../common/text';
import { reach } from '../common/traverse';
import type { File, FileEdge } from '../graph/types';
import { codeFrame } from '../syntax/code-frame';
import { reasonOf } from '../syntax/faults';
import type { Source } from '../syntax/types';
import { fileOf } from '../graph/edges';
import { isRemote } from '../hosts/node/paths';
import { type ErrorCode, isLoaderError } from '../runtime/errors';
import type { Fault } from './types';

type Text = Pick<Source, 'url' | 'text'>;

export function faultIn({ url, text }: Text, code: ErrorCode, position: Partial<Position>, message: string): Fault {
  const { line = 1, column = 1 } = position;
  return { code, file: withoutQuery(url), line, column, message, frame: text ? codeFrame(text, { line, column }) : '' };
}

/** The fault behind an error in a file. One that is not about the file, such as a wrong option, is thrown on. */
export function faultOf(file: Text, error: unknown): Fault {
  if (!isLoaderError(error) || withoutQuery(error.details.url ?? '') !== withoutQuery(file.url)) throw error;
  const [firstLine = ''] = reasonOf(error).split('\n');
  return faultIn(file, error.code, error.details, firstLine);
}

/** The fault of an edge that leads nowhere, or whose resolving threw. */
export function faultOfEdge({ request, importer, target }: FileEdge<{ source: Text }>, error: unknown): Fault {
  if (!isLoaderError(error) || error.code === 'ES6_OPTIONS') throw error;
  const { source } = importer.content;
  // Its message starts with the file at fault, which may be another one, such as a package.json.
  const reason = error.details.url === source.url ? reasonOf(error) : error.message;
  if (target?.kind !== 'missing') return faultIn(source, error.code, request, reason);
  // A script may hold such bytes, but an id that does names no file.
  if (request.specifier.includes('\ufffd'))
    return faultIn(
      source,
      'ES6_ENCODING',
      request,
      'This id has bytes that are not valid UTF-8. Save the file as UTF-8.',
    );
  const url = target.tried[0]?.details.url;
  const where = url && !isRemote(url, source.url) ? `: it is not at ${toSlashes(relative('.', url))}` : '';
  const advice = target.advice ? ` ${target.advice}` : '';
  return faultIn(source, 'ES6_NOT_FOUND', request, `Cannot find "${request.specifier}"${where}.${advice}`);
}

export function byPlace(a: Fault, b: Fault): number {
  if (a.file !== b.file) return a.file < b.file ? -1 : 1;
  return a.line - b.line || a.column - b.column;
}

/**
 * Picks out the faults in CommonJS files that nothing else of the application reaches, such as karma.conf.js. What
 * those require need not be there for a page. In a tree of nothing but CommonJS, each file may be the page's.
 */
export function isInNodeTool(given: File[]): (fault: Fault) => boolean {
  const roots = given.filter(file => file.analysis.format !== 'commonjs');
  if (!roots.length) return () => false;
  const reached = reach(roots, ({ edges }) => edges.flatMap(edge => fileOf(edge) ?? []));
  const tools = new Set(given.filter(file => !reached.has(file)).map(file => file.url));
  return fault => tools.has(fault.file);
}
