// A style sheet that is imported for its effect (type `style`), and a sheet under its `@import` (type `sheet`).
// Each becomes a module whose body hands its parts to the feature `style`. The second exports its rules to the first.
// A CSS module (type `css`) exports a constructed sheet.
import { own } from '../../common/objects';
import { literal, locator } from '../../common/text';
import type { ImportEntry, SheetPart } from '../../runtime/record';
import type { Request, Source } from '../../syntax/types';
import { bodyThatRuns } from '../data/format';
import type { Analysis, Code, EmitPlan, Format, Parsed, ParseOptions } from '../types';
import { blocksFor, type ImportRule, scanSheet, type UrlUse } from './scan';

interface ParsedStyle extends Parsed {
  uses: (UrlUse | ImportRule)[];
}

/** Its URL is relative to the sheet's. `#name` is an element of the page. */
const isLocal = ({ url }: UrlUse | ImportRule): boolean => !/^([#/]|[a-z][\w+.-]*:|$)/i.test(url);

const isImportOfFile = (use: UrlUse | ImportRule): use is ImportRule => use.kind === 'import' && isLocal(use);

export function parseStyle(source: Source, options: ParseOptions): ParsedStyle {
  const isConstructed = source.type === 'css';
  // A constructed sheet ignores `@import`.
  const matters = ({ kind, url }: UrlUse | ImportRule): boolean =>
    kind === 'import' ? !isConstructed : !/^(#|data:|$)/i.test(url);
  return { format: isConstructed ? 'css' : 'style', source, options, uses: scanSheet(source.text).filter(matters) };
}

/** To CSS a bare name is relative. Bundlers then try the packages, and only those if it starts with `~`. */
function specifiersOf({ url }: ImportRule): Pick<Request, 'specifier' | 'fallback'> {
  const path = url.replace(/[?#].*/, '');
  if (/^\.\.?\//.test(path)) return { specifier: path };
  return path.startsWith('~') ? { specifier: path.slice(1) } : { specifier: `./${path}`, fallback: path };
}

function analyse({ format, source, uses }: ParsedStyle): Analysis {
  const locate = locator(source.text);
  const requests = uses.filter(isImportOfFile).map(rule => ({
    ...specifiersOf(rule),
    type: 'sheet',
    ...locate(rule.start),
  }));
  const imports = requests.map(({ line }, from): ImportEntry => [from, 'default', line]);
  const assets = uses.filter(use => use.kind === 'url' && isLocal(use)).map(({ url }) => url);
  return {
    format,
    requests,
    shape: {
      imports: format === 'css' ? undefined : imports,
      exports: source.type === 'style' ? undefined : [['default', 0]],
    },
    assets: [...new Set(assets)],
  };
}

function partsOf({ source: { text }, uses }: ParsedStyle, { assets }: EmitPlan): SheetPart[] {
  const parts: SheetPart[] = [];
  let copied = 0;
  let importCount = 0;
  for (const use of uses) {
    parts.push(text.slice(copied, use.start));
    copied = use.end;
    if (use.kind === 'url') {
      parts.push({ url: own(assets, use.url) ?? use.url });
    } else if (isLocal(use)) {
      parts.push({ sheet: importCount, blocks: blocksFor(use.conditions) });
      importCount++;
    } else {
      parts.push({ url: use.url, conditions: use.conditions });
    }
  }
  // The map is not where the page would look for it.
  parts.push(text.slice(copied).replace(/\/\*# sourceMappingURL=[^*]*\*\/\s*$/, ''));
  return parts;
}

function emit(file: ParsedStyle, plan: EmitPlan): Code {
  const rules = `s.rules(${literal(partsOf(file, plan))},$.meta().url,i)`;
  const statement = file.source.type === 'sheet' ? `v=${rules}` : `s.apply(${rules})`;
  const bind = '$.bind([function(){return v}],function(g){i=g})';
  return {
    code: `function($){var v,i,s=$.feature("style");${bind};$.step(function(){${statement}})}`,
    features: ['meta', 'style'],
  };
}

/** Chromium ignores the constructor's `baseURL`, so each URL is made absolute. */
function emitConstructed(file: ParsedStyle, plan: EmitPlan): Code {
  const hasUrls = file.uses.length > 0;
  const text = hasUrls
    ? `$.feature("style").rules(${literal(partsOf(file, plan))},$.meta().url,[]).join("")`
    : literal(file.source.text);
  return {
    code: bodyThatRuns(`v=new CSSStyleSheet;v.replaceSync(${text})`),
    features: hasUrls ? ['meta', 'style'] : [],
  };
}

export const style: Format<ParsedStyle> = { analyse, emit };
export const css: Format<ParsedStyle> = { analyse, emit: emitConstructed };
