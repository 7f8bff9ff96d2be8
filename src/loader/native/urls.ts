// `import()` of a URL on a page with no compiler. The file may be an ES module or AMD, and must run only once. ES5.
import { absoluteUrl } from '../ids';
import type { Namespace } from './importer';

const MODULE_SYNTAX =
  /(^|[;})]|\*\/)\s*(import\s*["'{*]|import\s+[\w$]|export\s*[{*]|export\s+(default|var|let|const|async|function|class)\b)|\bimport\.meta\b|^await\b/m;

/** With no parser, a quote in a regular expression passes for the start of a string. */
const COMMENTS_AND_STRINGS = /\/\*[^]*?\*\/|\/\/.*|"(\\.|[^"\\\n])*"|'(\\.|[^'\\\n])*'|`(\\[^]|[^`\\])*`/g;

/** As bundlers end a module. */
const FINAL_EXPORT = /\bexport\s*(\{[^{}]*\}|default [\w$]+(\(\))?);?\s*(\/\/.*\s*|\/\*([^*]|\*(?!\/))*\*\/\s*)*$/;

/** AMD may quote a module in a comment or a string, and a module may hold a UMD header. */
export function isModuleText(text: string): boolean {
  if (!/\bdefine\s*\(/.test(text)) return MODULE_SYNTAX.test(text);
  return FINAL_EXPORT.test(text) || MODULE_SYNTAX.test(text.replace(COMMENTS_AND_STRINGS, '""'));
}

interface Ways {
  asModule(url: string): Promise<unknown>;
  asAmd(): Promise<unknown>;
}

/** The second request for the file is for the browser's cache to answer. */
export function importUrl(specifier: string, { asModule, asAmd }: Ways): Promise<unknown> {
  const url = absoluteUrl(specifier);
  const path = url.replace(/[?#].*/, '');
  const isInline = /^(blob|data):/.test(url);
  if (!isInline && /\.mjs$/.test(path)) return asModule(url);
  if (!isInline && /\.(m?ts|[jt]sx)$/.test(path)) return asAmd();
  return fetch(url)
    .then(response => (response.ok ? response.text() : ''))
    .then(
      text => (isModuleText(text) ? asModule(url) : asAmd()),
      // A script tag needs neither CORS nor `connect-src`, and a module needs only the first.
      () => (isInline ? asModule(url) : asAmd().catch(() => asModule(url))),
    );
}

/** Older engines cannot parse an `import()` that has attributes, so data is fetched. */
export function importData(url: string, type: string): Promise<Namespace> {
  return fetch(url)
    .then(response => {
      if (!response.ok) throw TypeError(response.url + ' answered ' + response.status + '.');
      return response.text();
    })
    .then(text => (type === 'json' ? JSON.parse(text) : new CSSStyleSheet().replace(text)))
    .then(value => ({ default: value }));
}
