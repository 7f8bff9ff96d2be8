import { createRequire } from 'node:module';
import type { Comment } from 'acorn';
import type { MinifyOptions } from 'terser';
import type { BuildConfig } from '../../requirejs/optimizer/profile';
import { Edits, type Rewritten } from '../../syntax/edits';
import { composeMaps } from '../../syntax/maps/compose-maps';
import type { SourceMap } from '../../syntax/types';
import { parseAnyCode } from './readable';
import { confusedNames, pinNames } from './terser-guards';
import { refusal, terserOptions } from './uglify-options';

export type MinifySettings = Pick<BuildConfig, 'uglify' | 'preserveLicenseComments'>;

/** What r.js keeps, in any case of letters, and `@preserve`. To r.js, any `(c)` is a copyright sign, even in `f(c)`. */
const LICENCE = /\/[/*]!|@preserve|license|copyright|(?<![\w$])\(c\)[ \t]*\w/i;

/** Lines of `//` that follow one another are one comment. */
function licencesAmong(comments: Comment[], code: string): string[] {
  const texts: string[] = [];
  comments.forEach(({ type, start, end }, index) => {
    const before = comments[index - 1];
    const goesOn = type === 'Line' && before?.type === 'Line' && /^\r?\n$/.test(code.slice(before.end, start));
    texts.push((goesOn ? `${texts.pop()}\n` : '') + code.slice(start, end));
  });
  return [...new Set(texts.filter(text => LICENCE.test(text)))];
}

export const licenceComments = (code: string): string[] =>
  LICENCE.test(code) ? licencesAmong(parseAnyCode(code)?.comments ?? [], code) : [];

/** Loaded only when needed: it takes longer than most builds. */
const loadTerser = (): typeof import('terser') => createRequire(__filename)('terser');

/** RequireJS looks for calls of this name in a factory's text. */
const RESERVED = 'require';

/** Starts a name that need not be kept. */
const DISPOSABLE = 'es6_disposable_';
const KEPT = new RegExp(`^(?!${DISPOSABLE})`);

/**
 * For our own code, which is minified already. If `minify` kept its functions' names, which are single letters, it
 * could give those letters to no variable of the whole bundle. That would cost React 1 KB, gzipped.
 */
export function withDisposableNames(code: string): string {
  const mangle = { reserved: [RESERVED], nth_identifier: { get: (index: number) => DISPOSABLE + index } };
  return loadTerser().minify_sync(code, { compress: false, mangle, format: { ascii_only: true } }).code ?? '';
}

const SAFE_COMPRESSION = {
  // A read of an export may throw, and a folded constant would not.
  reduce_vars: false,
  directives: false,
  // A function has its name from the variable or the key that it stands at.
  collapse_vars: false,
  properties: false,
};

function optionsFor({ uglify }: MinifySettings, licences: string[], confused: string[]): MinifyOptions {
  const { parse, compress, mangle, format } = terserOptions(uglify);
  return {
    parse,
    keep_classnames: true,
    keep_fnames: KEPT,
    compress: typeof compress === 'object' && {
      ...compress,
      ...SAFE_COMPRESSION,
      ...(confused.length > 0 && { unused: false }),
    },
    mangle: typeof mangle === 'object' && { ...mangle, reserved: [RESERVED, ...confused, ...(mangle.reserved ?? [])] },
    // terser drops a comment along with the statement after it, which in a lowered module is often an empty one.
    format: { comments: false, ...format, preamble: [format?.preamble || [], licences].flat().join('\n') || undefined },
  };
}

/** Throws for an option that `minify` cannot follow. */
export function checkMinifySettings(settings: MinifySettings): void {
  try {
    loadTerser().minify_sync('', optionsFor(settings, [], []));
  } catch (error) {
    const unknown = /`(.*)` is not a supported option/.exec(String(error))?.[1];
    throw unknown ? refusal(`the uglify option "${unknown}"`) : error;
  }
}

/** Names stay, because programs can read them. */
export function minify({ code, map }: Rewritten, settings: MinifySettings = {}): Rewritten {
  // Where there is no tree, terser names the fault.
  const { nodes = [], comments = [] } = parseAnyCode(code) ?? {};
  const edits = new Edits({ id: '', name: '', url: 'unpinned', text: code });
  pinNames(code, nodes, edits, KEPT);
  const pinned = edits.apply(map && !edits.empty);
  const content = map && pinned.map ? composeMaps([pinned.map, map]) : map;
  const licences = settings.preserveLicenseComments === false ? [] : licencesAmong(comments, code);
  const result = loadTerser().minify_sync(pinned.code, {
    ...optionsFor(settings, licences, confusedNames(nodes)),
    sourceMap: content && { content: content as never, asObject: true, includeSources: true },
  });
  return { code: result.code ?? '', map: map && (result.map as SourceMap) };
}
