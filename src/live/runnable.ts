// Hands compiled code to the engine that is running, with its name and its map.
import type { Compiled } from '../formats/compile';
import { isScript } from '../formats/kinds';
import type { Analysis, Parsed } from '../formats/types';
import type { Opened } from '../graph/types';
import { isStackOverflow, tooDeep } from '../syntax/faults';
import { inlineMapComment } from '../syntax/maps/inline-map';
import { indentFirstLine } from '../syntax/maps/mappings';
import type { Source } from '../syntax/types';
import type { CompileServices } from '../transpile/types';
import type { Runnable } from './platform';

export interface Engine {
  services: CompileServices;
  /** Evaluates a script in the global scope. */
  evaluate(script: string, url: string): unknown;
}

export type Accepted = Opened<Omit<Runnable, 'finalUrl'>>;

export interface Refused {
  /** The engine's syntax error. */
  refusal: unknown;
}

/** Copying a long text into its map takes as long as compiling it. DevTools reads such a text from its URL. */
const LONGEST_EMBEDDED_TEXT = 8192;

/** A long file that imports nothing runs as it is written, line for line. Its map would take longer than all else. */
const LONGEST_MAPPED_LEAF = 65536;

export function needsMap({ source, babel, sourceMappingUrl }: Parsed, { shape }: Analysis): boolean {
  return source.text.length <= LONGEST_MAPPED_LEAF || !!(babel || sourceMappingUrl || shape?.imports);
}

/** Names evaluated code. Nothing in a URL may end the comment, or have the engine ignore it. */
function sourceUrlComment(url: string): string {
  const escaped = url.replace(/[\s"]/g, encodeURIComponent).replace(/'/g, '%27');
  // In two parts, so that tools do not take this line for the comment of the file that it is bundled into.
  return ['\n//# source', 'URL=', escaped].join('');
}

function asScript({ analysis, code: { code, map } }: Compiled, url: string): string {
  const isFunction = !isScript(analysis.format);
  const script = (isFunction ? `(${code})` : code) + sourceUrlComment(url);
  if (!map) return script;
  const isTextAtUrl = map.sources[0] === url && !analysis.babel;
  const slim = isTextAtUrl && code.length > LONGEST_EMBEDDED_TEXT ? { ...map, sourcesContent: undefined } : map;
  return script + inlineMapComment(isFunction ? indentFirstLine(slim, '('.length) : slim);
}

/** `started` is when the compiling did. */
export function toRunnable(
  compiled: Compiled,
  source: Source,
  { evaluate }: Engine,
  started: number,
): Accepted | Refused {
  const { analysis, code } = compiled;
  const { url } = source;
  const script = asScript(compiled, url);
  let fn: unknown;
  try {
    // A script runs later, so the engine only reads it now.
    if (isScript(analysis.format))
      evaluate(`void function(){${code.code.replace(/^#!/, '//')}\n}${sourceUrlComment('')}`, url);
    else fn = evaluate(script, url);
  } catch (error) {
    if (isStackOverflow(error)) throw tooDeep(source, error);
    if (Object(error).name !== 'SyntaxError') throw error;
    return { refusal: error };
  }
  const { shape, dependencies } = code;
  return { analysis, content: { script, fn, shape, dependencies, milliseconds: performance.now() - started } };
}
