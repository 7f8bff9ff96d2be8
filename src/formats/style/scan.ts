// Finds the places where a style sheet names another file.
import type { Span } from '../../syntax/ast';

export interface UrlUse extends Span {
  kind: 'url';
  url: string;
}

export interface ImportRule extends Span {
  kind: 'import';
  url: string;
  /** What follows the URL: a layer, `supports(…)`, media. */
  conditions: string;
}

export const STRING = String.raw`"(?:[^"\\\n]|\\[^])*"|'(?:[^'\\\n]|\\[^])*'`;
export const URL_TOKEN = String.raw`url\(\s*(?:${STRING}|(?:[^"'()\\\s]|\\[^])*)\s*\)`;
export const COMMENT = String.raw`/\*[^]*?(?:\*/|$)`;
const IMPORT_RULE = String.raw`@import(?:\s|${COMMENT})*(${URL_TOKEN}|${STRING})([^;{}]*)(?:;|$)`;
const TOKEN = String.raw`${COMMENT}|\\[^]|${IMPORT_RULE}|@namespace[^;]*|${URL_TOKEN}|${STRING}|image-set\(|[(){]`;

export const unescapeCss = (text: string): string =>
  text.replace(/\\(?:([\da-f]{1,6})\s?|\r?\n|(.))/gi, (_, hex?: string, character = '') =>
    hex ? String.fromCodePoint(Math.min(parseInt(hex, 16), 0x10ffff)) : character,
  );

const urlIn = (token: string): string =>
  unescapeCss(token.replace(/^url\(\s*([^]*?)\s*\)$/i, '$1').replace(/^["']([^]*)["']$/, '$1'));

/** In the order of the text. */
export function scanSheet(text: string): (UrlUse | ImportRule)[] {
  const found: (UrlUse | ImportRule)[] = [];
  /** What opened each parenthesis around. */
  const open: string[] = [];
  // Browsers ignore an `@import` after the first rule.
  let hasRules = false;
  for (const match of text.matchAll(new RegExp(TOKEN, 'gi'))) {
    const [token, imported, conditions = ''] = match;
    const span = { start: match.index, end: match.index + token.length };
    const isImageName = /^["']/.test(token) && open[open.length - 1] === 'image-set(';
    if (imported) {
      const plain = conditions.replace(new RegExp(COMMENT, 'g'), ' ').trim();
      if (!hasRules) found.push({ kind: 'import', url: urlIn(imported), conditions: plain, ...span });
    } else if (isImageName || /^url\(/i.test(token)) found.push({ kind: 'url', url: urlIn(token), ...span });
    else if (/^(image-set)?\($/i.test(token)) open.push(token.toLowerCase());
    else if (token === ')') open.pop();
    else if (token === '{') hasRules = true;
  }
  return found;
}

/** The end of the parenthesis that starts at `from`. */
function closingOf(text: string, from: number): number {
  let depth = 0;
  for (let index = from; index < text.length; index++) {
    if (text[index] === '(') depth++;
    if (text[index] === ')') depth--;
    if (!depth) return index + 1;
  }
  return text.length;
}

/** `layer(a) supports(b) print`  →  `@supports (b)`, `@media print`, `@layer a`: the blocks to put a sheet in, outermost first. */
export function blocksFor(conditions: string): string[] {
  const [layer = '', layerName = ''] = /^layer(?:\(([^)]*)\)|(?![\w-]))\s*/i.exec(conditions) ?? [];
  const rest = conditions.slice(layer.length);
  const supportsEnd = /^supports\(/i.test(rest) ? closingOf(rest, 'supports'.length) : 0;
  const media = rest.slice(supportsEnd).trim();
  return [
    supportsEnd ? `@supports ${rest.slice('supports'.length, supportsEnd)}` : '',
    media && `@media ${media}`,
    layer && `@layer ${layerName}`,
  ].filter(Boolean);
}
