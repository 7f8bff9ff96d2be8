// Reads a file of code: classifies it, sends it through Babel where there is a reason to, and scans it.
import { type Task, wait } from '../common/task';
import { isLoaderError } from '../runtime/errors';
import type { ParsedScript } from './amd/emit';
import { type Classified, classify, type ClassifyOptions } from './classify';
import type { ParsedCommonJs } from './commonjs/format';
import type { ParsedModule } from './esm/module';
import { readModule } from './esm/read';
import { linkingFor } from './linking';
import { isDialect, isTypeScript } from '../syntax/languages';
import { findProcessUses } from './find-process-uses';
import { skim } from '../syntax/skim/skim';
import type { Source } from '../syntax/types';
import type { CompileServices, SyntaxLevel } from '../transpile/types';
import type { Parsed, ParseOptions } from './types';

type ParsedCode = ParsedModule | ParsedScript | ParsedCommonJs;

interface ParseJob {
  source: Source;
  options: ParseOptions;
  services: CompileServices;
}

interface BabelPass {
  reason: string;
  level?: SyntaxLevel;
  /** Absent for a file that only Babel can read. */
  classified?: Classified;
}

export function* parseCode(source: Source, options: ParseOptions, services: CompileServices): Task<Parsed> {
  const job = { source, options, services };
  const { level } = options;
  if (isDialect(source.name))
    return yield* throughBabel(job, { reason: isTypeScript(source.name) ? 'TypeScript' : 'JSX', level });

  let classified: Classified;
  try {
    classified = classify(source, classifyOptions(job, source));
  } catch (error) {
    // A preset or a plugin may know the syntax.
    if (!options.babel || !isLoaderError(error)) throw error;
    return yield* throughBabel(job, { reason: options.babel, level });
  }

  const reason = reasonForBabel(classified, options);
  if (reason) return yield* throughBabel(job, { reason, level, classified });

  const parsed = scanAsWritten(job, classified);
  // No engine runs decorators yet.
  const hasDecorators = 'found' in parsed && parsed.found.decorators;
  return hasDecorators ? yield* throughBabel(job, { reason: 'decorators', level: 'engine', classified }) : parsed;
}

function classifyOptions({ options, services }: ParseJob, { text }: Source): ClassifyOptions {
  const { interop, inPackage, forScriptTag, checkRegExps, skims } = options;
  // Babel's transform makes a module of every file.
  const isForBabel = interop === 'babel' && !inPackage;
  const strict = !forScriptTag && (interop === 'strict' || isForBabel);
  return {
    strict,
    anyNamespace: isForBabel,
    inPackage,
    forScriptTag,
    checkRegExps,
    // To copy its exports, a module must find each write to one.
    skimmed: skims && linkingFor(options).bindsNames ? skim(text) : undefined,
    isValidRegExp: services.isValidRegExp,
  };
}

function reasonForBabel({ format }: Classified, { level, babel, targets }: ParseOptions): string | undefined {
  if (level === 'engine') return 'syntax that this engine lacks';
  if (level) return 'syntax that r.js cannot read';
  if (format === 'esm') return babel;
  return targets ? 'targets' : undefined;
}

function* throughBabel(job: ParseJob, { reason, level, classified }: BabelPass): Task<Parsed> {
  const { source, options, services } = job;
  const { maps, typescript } = options;
  const known = classified?.format;
  const output = yield* wait(services.transpile({ source, kind: known, level, maps, typescript }));
  if (!output) {
    if (!classified) throw new Error(`Expected Babel to transpile ${source.url}.`);
    return scanAsWritten(job, classified);
  }

  const transpiled = { ...source, text: output.code };
  return scan(classify(transpiled, classifyOptions(job, transpiled), known), {
    source: transpiled,
    options,
    sourceMappingUrl: classified ? classified.tree.sourceMappingUrl : finalMapComment(source.text),
    babel: { reason, level, input: source, output },
  });
}

/** For a text that our parser cannot read. */
const finalMapComment = (text: string): string | undefined =>
  /^\/\/# sourceMappingURL=(\S+)\s*$(?![^])/m.exec(text)?.[1];

const scanAsWritten = ({ source, options }: ParseJob, classified: Classified): ParsedCode =>
  scan(classified, { source, options, sourceMappingUrl: classified.tree.sourceMappingUrl });

function scan(classified: Classified, file: Omit<Parsed, 'format'>): ParsedCode {
  const { format, tree } = classified;
  const processUses = findProcessUses({ ...file, format }, tree.program);
  if (classified.format === 'esm') return readModule({ ...file, processUses }, tree);
  return { ...file, processUses, ...classified };
}
