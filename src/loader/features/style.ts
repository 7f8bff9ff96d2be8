// Applies a style sheet at once, from its text, so that the next module sees its effect.
import type { Getter, SheetPart } from '../../runtime/record';
import { absoluteUrl } from '../ids';
import type { Features } from './types';

const IMPORT = '@import ';

const urlToken = (url: string, base: string): string =>
  'url("' + absoluteUrl(url, base).replace(/["\\\n]/g, encodeURIComponent) + '")';

/** `@supports (b)`, `@media print`, `@layer a`  →  `layer(a) supports(b) print` */
function conditionsOf(blocks: string[]): string {
  const condition = (start: RegExp, replacement: string): string =>
    blocks.map(block => (start.test(block) ? block.replace(start, replacement) : '')).join('');
  return (
    condition(/^@layer (.*)/, 'layer($1) ').replace('()', '') +
    condition(/^@supports /, 'supports') +
    condition(/^@media/, '')
  );
}

/** An `@import` counts only at the top level, so there the blocks become its conditions. */
function within(blocks: string[], text: string): string {
  if (text.indexOf(IMPORT) || !blocks.length)
    return blocks.reduceRight((inner, block) => block + '{' + inner + '}', text);
  // Two lists of conditions cannot be written as one, so a rule that has its own goes into a sheet of its own.
  const hasConditions = !/^[^"]*"[^"]*"\);$/.test(text);
  const rule = hasConditions
    ? IMPORT + 'url("data:text/css;charset=utf-8,' + encodeURIComponent(text) + '")'
    : text.slice(0, -1);
  return rule + conditionsOf(blocks) + ';';
}

/** The text is cut at each `@import`, since one that is left to the browser must start a sheet. */
function rules(parts: SheetPart[], base: string, imports: Getter[]): string[] {
  let texts: string[] = [];
  let current = '';
  function cut(imported: string[]): void {
    texts = texts.concat(current, imported);
    current = '';
  }
  parts.forEach(part => {
    if (typeof part === 'string') {
      current += part;
    } else if ('sheet' in part) {
      // In a cycle the sheet has no rules yet, and CSS passes over it too.
      const imported = (imports[part.sheet]?.() || []) as string[];
      cut(imported.map(text => within(part.blocks, text)));
    } else if (part.conditions === undefined) {
      current += urlToken(part.url, base);
    } else {
      cut([IMPORT + urlToken(part.url, base) + part.conditions + ';']);
    }
  });
  cut([]);
  return texts.filter(text => text.trim());
}

function addSheet(text: string): void {
  const element = document.createElement('style');
  element.nonce = document.querySelector<HTMLElement>('style[nonce],link[nonce],script[nonce]')?.nonce || '';
  element.textContent = text;
  document.head.appendChild(element);
  if (element.sheet || !document.adoptedStyleSheets) return;

  // The page's policy forbids style elements. It does not cover sheets that are made by script.
  document.head.removeChild(element);
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(text);
  document.adoptedStyleSheets = document.adoptedStyleSheets.concat(sheet);
}

/** A worker and Node have nothing to style. */
function apply(texts: string[]): void {
  if (typeof document === 'object') texts.forEach(addSheet);
}

const style: Features['style'] = { rules, apply };

export default style;
