// Applies a style sheet at once, from its text, so that the next module sees its effect.
import type { Getter, SheetPart } from '../../runtime/record';
import { absoluteUrl } from '../ids';
import type { Features } from './types';

const IMPORT = '@import ';

const urlToken = (url: string, base: string): string =>
  'url("' + absoluteUrl(url, base).replace(/["\\\n]/g, encodeURIComponent) + '")';

/** An `@import` counts only at the top level. */
const within = (blocks: string[], text: string): string =>
  text.indexOf(IMPORT) === 0 ? text : blocks.reduceRight((inner, block) => block + '{' + inner + '}', text);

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
