// A file's way from text to code: classify, transpile where there is a reason to, lower.
import { runTask, type Task, wait, type MaybePromise } from '../shared/task';
import { isLoaderError } from '../runtime/errors';
import { compileAmd } from './amd/emit';
import { type Classified, classify } from './classify';
import { compileData } from './data';
import { faultAt, isStackOverflow, tooDeep } from './faults';
import { isJsx, isTypeScript } from './languages';
import { lower, type Lowered, unusedPrefix } from './esm/lower';
import { indentFirstLine } from './maps/mappings';
import type { Compiled, CompileOptions, CompileServices, Kind, LostFacts, Source, SourceMap } from './types';

export function compile(source: Source, options: CompileOptions, services: CompileServices): MaybePromise<Compiled> {
  return runTask(
    (function* () {
      try {
        if (/^\s*<(!doctype|html|head|body|\?xml)\b/i.test(source.text) && !isJsx(source.name)) {
          throw faultAt(
            'ES6_HTML',
            source,
            undefined,
            'This is an HTML page, not a module. Check the path: servers often answer an unknown one with their index page.',
          );
        }
        return source.type ? compileData(source) : yield* compileScript(source, options, services);
      } catch (error) {
        throw isStackOverflow(error) ? tooDeep(source, error) : error;
      }
    })(),
  );
}

const emit = (source: Source, classified: Classified, options: CompileOptions, facts?: LostFacts): Lowered =>
  classified.kind === 'esm'
    ? lower(source, classified, options, facts)
    : compileAmd(source, classified, classified.kind, classified.facts, options);

function* compileScript(source: Source, options: CompileOptions, services: CompileServices): Task<Compiled> {
  let reason = isTypeScript(source.name) ? 'TypeScript' : isJsx(source.name) ? 'JSX' : undefined;
  let classified: Classified | undefined;
  if (!reason) {
    try {
      classified = classify(source, options);
      reason = classified.kind === 'esm' ? options.babel : options.targets ? 'targets' : undefined;
      if (options.level)
        reason = options.level === 'engine' ? 'syntax that this engine lacks' : 'syntax that r.js cannot read';
    } catch (error) {
      // A preset or a plugin may know the syntax.
      if (!options.babel || !isLoaderError(error)) throw error;
      reason = options.babel;
    }
  }

  let compiled = reason ? undefined : emit(source, classified!, options);
  if (!compiled || compiled.decorators) {
    const level = options.level ?? (compiled && 'engine');
    const transpiled = yield* throughBabel(source, classified?.kind, { ...options, level }, services);
    compiled = transpiled ? { ...transpiled, babel: reason ?? 'decorators' } : emit(source, classified!, options);
  }

  const reference = classified
    ? classified.sourceMappingUrl
    : /^\/\/# sourceMappingURL=(\S+)\s*$(?![^])/m.exec(source.text)?.[1];
  const inputMap = compiled.map && reference && (yield* wait(services.readMap(reference, source)));
  if (inputMap) compiled.map = yield* wait(services.composeMaps([compiled.map!, inputMap]));
  return compiled;
}

function* throughBabel(
  source: Source,
  kind: Kind | undefined,
  options: CompileOptions,
  services: CompileServices,
): Task<Compiled | undefined> {
  const { level, maps } = options;
  const transpiled = yield* wait(services.transpile({ source, kind, level, maps }));
  if (!transpiled) return undefined;
  const output = { ...source, text: transpiled.code };
  const compiled = emit(
    output,
    classify(output, options, kind),
    { ...options, es5Form: transpiled.lowered },
    transpiled.facts,
  );
  const chain: (SourceMap | undefined)[] = [compiled.map, transpiled.map];
  compiled.helpers = transpiled.helpers;

  // Babel leaves top-level await alone, but inside the body's async generator it can lower it.
  if (compiled.shape?.async && transpiled.lowered) {
    const name = unusedPrefix(compiled.code);
    const before = `function ${name}body(){return(`;
    const text = `${before}${compiled.code})(${name})}`;
    const again = (yield* wait(
      services.transpile({ source: { ...source, text }, kind: 'esm', level, maps, targetsOnly: true }),
    ))!;
    const header = `function(${name}){"use strict";`;
    compiled.code = `${header}${again.code}\nreturn ${name}body()}`;
    compiled.helpers = [...transpiled.helpers, ...again.helpers];
    if (maps)
      chain.splice(0, 1, indentFirstLine(again.map!, header.length), indentFirstLine(compiled.map!, before.length));
  }

  if (maps) compiled.map = yield* wait(services.composeMaps(chain.filter(map => !!map)));
  return compiled;
}
