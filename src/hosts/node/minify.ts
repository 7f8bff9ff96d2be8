import { createRequire } from 'node:module';
import { parse } from 'acorn';
import type { Rewritten } from '../../syntax/edits';
import type { SourceMap } from '../../syntax/types';

export function licenceComments(code: string): string[] {
  if (!/\/[/*]!|@(license|preserve)|copyright/i.test(code)) return [];
  const found = new Set<string>();
  const onComment = (isBlock: boolean, text: string): void => {
    if (/^!|@(license|preserve)|copyright/i.test(text)) found.add(isBlock ? `/*${text}*/` : `//${text}`);
  };
  try {
    parse(code, { ecmaVersion: 'latest', allowImportExportEverywhere: true, onComment });
  } catch {
    // terser names the fault.
  }
  return [...found];
}

/** Loaded only when needed: it takes longer than most builds. */
const loadTerser = (): typeof import('terser') => createRequire(__filename)('terser') as typeof import('terser');

/** RequireJS looks for calls of this name in a factory's text. */
const reservedNames = (): string[] => ['require'];

/** Starts a name that need not be kept. */
const DISPOSABLE = 'es6_disposable_';

/**
 * For our own code, which is minified already. If `minify` kept its functions' names, which are single letters, it
 * could give those letters to no variable of the whole bundle. That would cost React 1 KB, gzipped.
 */
export function withDisposableNames(code: string): string {
  const mangle = { reserved: reservedNames(), nth_identifier: { get: (index: number) => DISPOSABLE + index } };
  return loadTerser().minify_sync(code, { compress: false, mangle, format: { ascii_only: true } }).code ?? '';
}

/** Names stay, because programs can read them. */
export function minify({ code, map }: Rewritten, keepLicences = true): Rewritten {
  const result = loadTerser().minify_sync(code, {
    keep_classnames: true,
    keep_fnames: new RegExp(`^(?!${DISPOSABLE})`),
    mangle: { reserved: reservedNames() },
    // A read of an export may throw, and a folded constant would not.
    // A class that is exported as the default gets that name from standing in an object.
    compress: { reduce_vars: false, directives: false, properties: false },
    // terser drops a comment along with the statement after it, which in a lowered module is often an empty one.
    format: { comments: false, preamble: (keepLicences && licenceComments(code).join('\n')) || undefined },
    sourceMap: map && { content: map as never, asObject: true, includeSources: true },
  });
  return { code: result.code ?? '', map: map && (result.map as SourceMap) };
}
