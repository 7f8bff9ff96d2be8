// Compiles a file ahead of time, into AMD text for a bundle, a converted tree or the API.
import { createRequire } from 'node:module';
import { parse as parseWithAcorn } from 'acorn';
import { compile } from '../../formats/compile';
import type { Rewritten } from '../../formats/syntax/edits';
import { isDialect } from '../../formats/languages';
import { storeModule, type Storage } from '../../formats/store';
import type { Compiled, CompileOptions, CompileServices, Source, SourceMap } from '../../formats/types';
import { isLoaderError } from '../../runtime/errors';
import { peek } from '../../runtime/module';
import { exactId, usualExtension } from '../../loader/ids';

function parses(code: string, ecmaVersion: 5 | 2017 | 'latest', sourceType: 'script' | 'module' = 'script'): boolean {
  try {
    parseWithAcorn(code, { ecmaVersion, sourceType });
    return true;
  } catch {
    return false;
  }
}

/** `readableBy` is the edition that the output must keep to. Babel runs only where the file does not already. */
export function compileToStore(
  source: Source,
  options: CompileOptions,
  services: CompileServices,
  readableBy?: 5 | 2017,
): Compiled {
  const run = (extra: Partial<CompileOptions>): Compiled =>
    compile(source, { ...options, es5Form: readableBy === 5, ...extra }, services) as Compiled;
  // One pass, where Babel will run anyway.
  if (readableBy && isDialect(source.name)) return run({ level: readableBy });
  let compiled: Compiled;
  try {
    compiled = run({ checkRegExps: true });
  } catch (error) {
    // The check asks Node, which may be older than the regular expression.
    const isPattern = isLoaderError(error) && /regular expression/i.test(error.message);
    if (!isPattern || !(parses(source.text, 'latest', 'module') || parses(source.text, 'latest'))) throw error;
    compiled = run({});
  }
  return !readableBy || parses(compiled.kind === 'esm' ? `(${compiled.code})` : compiled.code, readableBy)
    ? compiled
    : run({ level: readableBy });
}

export interface StoreOptions extends Pick<Storage, 'define'> {
  pluginId: string;
  strict?: boolean;
  /** Give the module's `define` its id, as a bundle must. */
  named: boolean;
  minified?: boolean;
  /** What the record calls each of the file's requests. Undefined leaves a lazy one to be resolved when it runs. */
  specifiers: (string | undefined)[];
}

/** The whole AMD text of a file. */
export function storedText(
  { id, name }: Pick<Source, 'id' | 'name'>,
  compiled: Compiled,
  options: StoreOptions,
): Rewritten {
  const { pluginId, specifiers, define } = options;
  let text: Rewritten = compiled;
  if (compiled.kind === 'esm') {
    const lazy = new Map<string, string>();
    const from: string[] = [];
    compiled.requests.forEach((request, index) => {
      const specifier = specifiers[index] ?? request.specifier;
      if (!request.lazy) from.push(specifier);
      else if (specifier !== request.specifier) lazy.set(request.specifier, specifier);
    });
    const extension = name.slice(id.length);
    const fields = {
      from,
      lazy: [...lazy],
      strict: options.strict ? (1 as const) : undefined,
      extension: extension === usualExtension(id) ? undefined : extension,
    };
    text = storeModule(compiled, fields, {
      recordId: exactId(id),
      resource: `${pluginId}!${exactId(id)}`,
      id: options.named ? id : undefined,
      define,
    });
  }
  return options.minified ? minify(text) : { code: text.code, map: text.map };
}

/** terser drops a comment along with the statement after it, which in a lowered module is often an empty one. */
function licenceComments(code: string): string {
  const found = new Set<string>();
  const onComment = (isBlock: boolean, text: string): unknown =>
    /^!|@(license|preserve)|copyright/i.test(text) && found.add(isBlock ? `/*${text}*/` : `//${text}`);
  peek(() => parseWithAcorn(code, { ecmaVersion: 'latest', allowImportExportEverywhere: true, onComment }));
  return [...found].join('\n');
}

/** Names stay, because programs can read them. */
export function minify({ code, map }: Rewritten, keepLicences = true): Rewritten {
  // Loaded only when needed: it takes longer than most builds.
  const terser = createRequire(__filename)('terser') as typeof import('terser');
  const result = terser.minify_sync(code, {
    keep_classnames: true,
    keep_fnames: true,
    // RequireJS looks for calls of this name in a factory's text.
    mangle: { reserved: ['require'] },
    // A read of an export may throw, and a folded constant would not.
    compress: { reduce_vars: false, directives: false },
    format: { comments: false, preamble: (keepLicences && licenceComments(code)) || undefined },
    sourceMap: map && { content: map as never, asObject: true, includeSources: true },
  });
  return { code: result.code!, map: map && (result.map as SourceMap) };
}
