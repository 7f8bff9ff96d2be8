// A file's way from text to code: `parse` it once, `analyse` what it asks for, and `emit` it when that is resolved.
import { type Task, wait } from '../common/task';
import { amd } from './amd/format';
import { asset, takingUrls } from './assets/format';
import { analyseAssets, refuseGlob, urlInsertions } from './assets/uses';
import { commonJs } from './commonjs/format';
import { computedImportsOf } from './computed-imports';
import { json, jsonAsAmd, parseJsonModule } from './data/format';
import { emitFactory } from './compiled-amd/emit';
import { lower } from './esm/lower';
import { lowerTopLevelAwait } from './esm/lower-await';
import { isModule } from './esm/module';
import { analyseModule } from './esm/read';
import { withFrame } from '../syntax/code-frame';
import { faultAt, isStackOverflow, refuseInvalidUtf8, tooDeep } from '../syntax/faults';
import { isScript } from './kinds';
import { isFileAsValue, isJsx, looksLikeHtml, NOT_A_MODULE } from '../syntax/languages';
import { markDeadRequests } from './node-env';
import { parseCode } from './parse-code';
import { css, parseStyle, style } from './style/format';
import type { Source, SourceMap } from '../syntax/types';
import type { CompileServices } from '../transpile/types';
import type { Analysis, Code, EmitPlan, Format, FormatName, Parsed, ParseOptions } from './types';

const FORMATS: Record<FormatName, Format> = {
  esm: { analyse: analyseModule, emit: lower },
  'esm-as-amd': { analyse: analyseModule, emit: emitFactory },
  amd,
  script: amd,
  commonjs: commonJs,
  json,
  css,
  style,
  asset,
};

const formatOf = ({ format, source }: Parsed): Format =>
  format === 'esm-as-amd' && source.type === 'json' ? jsonAsAmd : FORMATS[format];

function parseData(source: Source, options: ParseOptions): Parsed {
  if (isFileAsValue(source.type)) return { format: 'asset', source, options };
  return source.type === 'json' ? parseJsonModule(source, options) : parseStyle(source, options);
}

/** Whoever finds a fault in the text, its error gets the frame here. */
export function* parse(source: Source, options: ParseOptions, services: CompileServices): Task<Parsed> {
  try {
    return yield* parseByType(source, options, services);
  } catch (error) {
    throw withFrame(error, source);
  }
}

function* parseByType(source: Source, options: ParseOptions, services: CompileServices): Task<Parsed> {
  refuseHtml(source);
  try {
    const parsed = source.type ? parseData(source, options) : yield* parseCode(source, options, services);
    if (isModule(parsed)) refuseGlob(parsed);
    // A script tag and Node's `require` overlook them.
    if (!isScript(parsed.format) && parsed.format !== 'commonjs') refuseInvalidUtf8(source);
    return parsed;
  } catch (error) {
    // They may be what the parser stumbled on.
    refuseInvalidUtf8(source);
    throw isStackOverflow(error) ? tooDeep(source, error) : error;
  }
}

export function analyse(parsed: Parsed): Analysis {
  const analysis = formatOf(parsed).analyse(parsed);
  analysis.requests = markDeadRequests(parsed, analysis.requests);
  if (isModule(parsed)) Object.assign(analysis, analyseAssets(parsed, analysis.requests));
  const computedImports = computedImportsOf(parsed);
  if (computedImports) analysis.computedImports = computedImports;
  if (!parsed.babel) return analysis;
  const { typeExports, openTypeExports, amdModuleName, ambient } = parsed.babel.output.facts;
  return { ...analysis, babel: parsed.babel.reason, typeExports, openTypeExports, amdModuleName, ambient };
}

export function* emit(parsed: Parsed, given: EmitPlan, services: CompileServices): Task<Code> {
  const plan = isModule(parsed) ? { ...given, insertions: urlInsertions(parsed, given) } : given;
  const bare = parsed.babel
    ? yield* emitTranspiled(parsed, parsed.babel, plan, services)
    : formatOf(parsed).emit(parsed, plan);
  const hasAssets = plan.insertions?.length || (parsed.source.type && analyse(parsed).assets);
  const code = plan.takesUrls && hasAssets ? takingUrls(bare) : bare;
  return code.map ? { ...code, map: yield* throughInputMap(code.map, parsed, services) } : code;
}

function refuseHtml(source: Source): void {
  if (looksLikeHtml(source.text) && !isJsx(source.name) && source.type !== 'raw')
    throw faultAt('ES6_HTML', source, undefined, NOT_A_MODULE);
}

function* emitTranspiled(
  parsed: Parsed,
  { output }: NonNullable<Parsed['babel']>,
  plan: EmitPlan,
  services: CompileServices,
): Task<Code> {
  const format = formatOf(parsed);
  let code: Code = { ...format.emit(parsed, { ...plan, es5Form: output.lowered }), helpers: output.helpers };
  if (output.lowered && format.analyse(parsed).shape?.async) code = yield* lowerTopLevelAwait(code, parsed, services);

  const maps = [code.map, output.map].filter(map => map !== undefined);
  return plan.maps && maps.length ? { ...code, map: yield* wait(services.composeMaps(maps)) } : code;
}

/** A file that some other tool wrote maps on to that tool's sources. */
function* throughInputMap(map: SourceMap, parsed: Parsed, services: CompileServices): Task<SourceMap> {
  if (!parsed.sourceMappingUrl) return map;
  try {
    const inputMap = yield* wait(services.readMap(parsed.sourceMappingUrl, parsed.babel?.input ?? parsed.source));
    return inputMap ? yield* wait(services.composeMaps([map, inputMap])) : map;
  } catch {
    // A broken map must not stop the code that it describes.
    return map;
  }
}
