import { createRequire } from 'node:module';
import { parse } from 'acorn';
import type { Rewritten } from '../../formats/syntax/edits';
import type { SourceMap } from '../../formats/types';

/** terser drops a comment along with the statement after it, which in a lowered module is often an empty one. */
function licenceComments(code: string): string {
  const found = new Set<string>();
  const onComment = (isBlock: boolean, text: string): void => {
    if (/^!|@(license|preserve)|copyright/i.test(text)) found.add(isBlock ? `/*${text}*/` : `//${text}`);
  };
  try {
    parse(code, { ecmaVersion: 'latest', allowImportExportEverywhere: true, onComment });
  } catch {
    // terser names the fault.
  }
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
    // A class that is exported as the default gets that name from standing in an object.
    compress: { reduce_vars: false, directives: false, properties: false },
    format: { comments: false, preamble: (keepLicences && licenceComments(code)) || undefined },
    sourceMap: map && { content: map as never, asObject: true, includeSources: true },
  });
  return { code: result.code ?? '', map: map && (result.map as SourceMap) };
}
