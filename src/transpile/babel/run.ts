// One call of Babel.
import { type LoaderError, loaderError, messageOf } from '../../runtime/errors';
import { faultAt, isStackOverflow } from '../../syntax/faults';
import type { Source } from '../../syntax/types';
import type { Transpiled, TranspileJob } from '../types';
import { isModuleName, type Pipeline } from './built-ins';
import { lowersSyntax, type Notes, pipelineFor, targetsFor } from './pipeline';
import { pathOf } from './plan';
import type { Babel, Options, Plan } from './types';

export function checkBabel(babel: Partial<Babel> | undefined, where: string): Babel {
  if (babel?.transform && /^[78]\./.test(babel.version ?? '')) return babel as Babel;
  const found = babel?.version ? `Babel ${babel.version}` : 'not Babel';
  throw loaderError(
    'ES6_BABEL',
    `${where} is ${found}. Install @babel/standalone 7 or 8 (npm install @babel/standalone), and set paths.babel to its babel.min.`,
    { url: where },
  );
}

export const needsModules = (babel: Babel, plan: Plan): boolean =>
  plan.plugins.some(([target]) => isModuleName(babel, 'plugin', target)) ||
  plan.presets.some(([target]) => isModuleName(babel, 'preset', target));

function sourceTypeOf({ kind }: TranspileJob): string {
  if (!kind) return 'unambiguous';
  return kind === 'esm' ? 'module' : 'script';
}

function babelOptions(job: TranspileJob, plan: Plan, pipeline: Pipeline): Options {
  const targets = targetsFor(job, plan);
  return {
    // The real path: a coverage plugin chooses files by it, and reports under it.
    filename: pathOf(job.source.url),
    sourceFileName: job.source.name,
    // Stack traces then carry the true line even where nothing reads the map.
    retainLines: true,
    compact: false,
    highlightCode: false,
    ...plan.rest,
    caller: {
      name: 'requirejs-es6-loader',
      supportsStaticESM: true,
      supportsDynamicImport: true,
      supportsTopLevelAwait: true,
      ...(plan.rest.caller as object),
    },
    sourceType: sourceTypeOf(job),
    ...(job.kind === 'commonjs'
      ? { parserOpts: { ...(plan.rest.parserOpts as object), allowReturnOutsideFunction: true } }
      : {}),
    ...(targets ? { targets } : {}),
    ...pipeline,
    code: true,
    sourceMaps: !!job.maps,
    inputSourceMap: false,
  };
}

interface BabelError {
  code?: string;
  reasonCode?: string;
  missingPlugin?: string[];
  /** Its column counts from 0. */
  loc?: { line: number; column: number };
}

function adviceFor({ reasonCode, missingPlugin }: BabelError): string {
  if (reasonCode === 'UnsupportedParameterDecorator') return 'Set "experimentalDecorators" in tsconfig.json. ';
  return missingPlugin?.includes('jsx') ? 'For JSX, name the file .jsx or .tsx, or set presets: ["react"]. ' : '';
}

const BABEL_FRAME = /(?:\n+[> ] +\d* \|.*)+/;
const BABEL_MARK = /^> +(\d+) \|.*\n +\| (\s*)\^/m;

function faultOf(error: unknown, source: Source): LoaderError {
  const details = Object(error) as BabelError;
  const { code, loc } = details;
  // Babel gives the file, a position with a column from 0, and a frame. Ours take their place.
  const fileName = pathOf(source.url).replace(/.*[\\/]/, '');
  const whole = messageOf(error).replace(/^.*?: /, prefix => (prefix.includes(fileName) ? '' : prefix));
  const [, markedLine, indent = ''] = BABEL_MARK.exec(whole) ?? [];
  // A plugin's error has its place in the frame only.
  const marked = markedLine ? { line: Number(markedLine), column: indent.length } : undefined;
  const place = loc ?? marked;
  const message = place
    ? whole
        .replace(BABEL_FRAME, '')
        .replace(/ \(\d+:\d+\):?$/m, '')
        .trim()
    : whole;
  return faultAt(
    code === 'BABEL_PARSE_ERROR' || code === 'ES6_SYNTAX' ? 'ES6_SYNTAX' : 'ES6_BABEL',
    source,
    place && { line: place.line, column: place.column + 1 },
    adviceFor(details) + message,
    error,
  );
}

export function runBabel(babel: Babel, job: TranspileJob, plan: Plan): Transpiled {
  const { source } = job;
  const notes: Notes = { facts: { lexicalNames: [], classNames: [], anonymousDefault: false }, helpers: new Set() };
  const pipeline = pipelineFor(babel, job, plan, notes);
  try {
    const { code, map } = babel.transform(source.text, babelOptions(job, plan, pipeline));
    return {
      code,
      map: map
        ? { version: 3, sources: [source.url], sourcesContent: [source.text], names: map.names, mappings: map.mappings }
        : undefined,
      helpers: [...notes.helpers],
      facts: notes.facts,
      lowered: lowersSyntax(pipeline),
    };
  } catch (error) {
    throw isStackOverflow(error) ? error : faultOf(error, source);
  }
}
