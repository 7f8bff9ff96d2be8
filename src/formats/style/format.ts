// A style sheet that is imported for its effect (type `style`), and a sheet under its `@import` (type `sheet`).
// Each becomes a module whose body hands its parts to the feature `style`. The second exports its rules to the first.
// A `.module.css` (type `classes`) is applied like the first, and exports its class names.
// One that is imported `with { type: 'css' }` exports a constructed sheet.
import { literal, locator } from '../../common/text';
import type { ExportEntry, ImportEntry, SheetPart } from '../../runtime/record';
import type { Request, Source } from '../../syntax/types';
import { movedUrlOr } from '../assets/format';
import { bodyThatRuns } from '../data/format';
import type { Analysis, Code, EmitPlan, Format, Parsed, ParseOptions } from '../types';
import { type ClassName, type ScopedSheet, scopeSheet } from './classes';
import { blocksFor, type ImportRule, scanSheet, type UrlUse } from './scan';

interface ParsedStyle extends Parsed {
  /** With any names scoped. The lines are those of the source. */
  text: string;
  uses: (UrlUse | ImportRule)[];
  classes: ScopedSheet['exports'];
}

/** Its URL is relative to the sheet's. `#name` is an element of the page. */
const isLocal = ({ url }: UrlUse | ImportRule): boolean => !/^([#/]|[a-z][\w+.-]*:|$)/i.test(url);

const isImportOfFile = (use: UrlUse | ImportRule): use is ImportRule => use.kind === 'import' && isLocal(use);

const isAsset = (use: UrlUse | ImportRule): boolean => use.kind === 'url' && isLocal(use);

export function parseStyle(source: Source, options: ParseOptions): ParsedStyle {
  const isConstructed = source.type === 'css';
  const { text, exports } = source.type === 'classes' ? scopeSheet(source) : { ...source, exports: new Map() };
  // A constructed sheet ignores `@import`.
  const matters = ({ kind, url }: UrlUse | ImportRule): boolean =>
    kind === 'import' ? !isConstructed : !/^(#|data:|$)/i.test(url);
  const uses = scanSheet(text).filter(matters);
  return { format: isConstructed ? 'css' : 'style', source, options, text, uses, classes: exports };
}

/** To CSS a bare name is relative. Bundlers then try the packages, and only those if it starts with `~`. */
function specifiersOf({ url }: ImportRule): Pick<Request, 'specifier' | 'fallback'> {
  const path = url.replace(/[?#].*/, '');
  if (/^\.\.?\//.test(path)) return { specifier: path };
  return path.startsWith('~') ? { specifier: path.slice(1) } : { specifier: `./${path}`, fallback: path };
}

/** The classes that `composes` takes from other files. They are imported after the sheets of `@import`. */
const composedClasses = ({ classes }: ParsedStyle): Exclude<ClassName, string>[] =>
  [...new Set([...classes.values()].flat())].filter(name => typeof name !== 'string');

/** Each class is an export of its own too. */
const namedExports = ({ classes }: ParsedStyle): string[] => [...classes.keys()].filter(name => name !== 'default');

function analyse(file: ParsedStyle): Analysis {
  const { format, source, text, uses } = file;
  const locate = locator(text);
  const locateInSource = locator(source.text);
  const requests = [
    ...uses.filter(isImportOfFile).map(rule => ({ ...specifiersOf(rule), type: 'sheet', ...locate(rule.start) })),
    ...composedClasses(file).map(({ specifier, start }) => ({ specifier, type: 'classes', ...locateInSource(start) })),
  ];
  const imports = requests.map(({ line }, from): ImportEntry => [from, 'default', line]);
  const exports = ['default', ...namedExports(file)].map((name, getter): ExportEntry => [name, getter]);
  const assets = uses.filter(isAsset).map(({ url, start }) => ({ url, kind: 'sheet' as const, ...locate(start) }));
  return {
    format,
    requests,
    shape: { imports: format === 'css' ? undefined : imports, exports: source.type === 'style' ? undefined : exports },
    assets: assets.length ? assets : undefined,
  };
}

/** An expression for the sheet's list of `SheetPart`. */
function partsOf({ text, uses }: ParsedStyle, plan: EmitPlan): string {
  const parts: string[] = [];
  const add = (part: SheetPart): number => parts.push(literal(part));
  let copied = 0;
  let importCount = 0;
  let assetCount = 0;
  for (const use of uses) {
    add(text.slice(copied, use.start));
    copied = use.end;
    if (isAsset(use)) parts.push(`{url:${movedUrlOr(assetCount++, plan)}${literal(use.url)}}`);
    else if (use.kind === 'url') add({ url: use.url });
    else if (isLocal(use)) add({ sheet: importCount++, blocks: blocksFor(use.conditions) });
    else add({ url: use.url, conditions: use.conditions });
  }
  // The map is not where the page would look for it.
  add(text.slice(copied).replace(/\/\*# sourceMappingURL=[^*]*\*\/\s*$/, ''));
  return `[${parts}]`;
}

/** An expression for the object of class names. `i` holds the getters of the imports. */
function classNamesOf(file: ParsedStyle): string {
  const sheetCount = file.uses.filter(isImportOfFile).length;
  const composed = composedClasses(file);
  const valueOf = (name: ClassName): string =>
    typeof name === 'string' ? literal(name) : `i[${sheetCount + composed.indexOf(name)}]()[${literal(name.name)}]`;
  return `{${[...file.classes].map(([name, all]) => `${literal(name)}:${all.map(valueOf).join('+" "+')}`)}}`;
}

function emit(file: ParsedStyle, plan: EmitPlan): Code {
  const { type } = file.source;
  const rules = `s.rules(${partsOf(file, plan)},$.meta().url,i)`;
  const statement = type === 'sheet' ? `v=${rules}` : `s.apply(${rules})`;
  const names = type === 'classes' ? `;v=${classNamesOf(file)}` : '';
  const getters = ['v', ...namedExports(file).map(name => `v[${literal(name)}]`)];
  const bind = `$.bind([${getters.map(value => `function(){return ${value}}`)}],function(g){i=g})`;
  return {
    code: `function($){var v,i,s=$.feature("style");${bind};$.step(function(){${statement}${names}})}`,
    features: ['meta', 'style'],
  };
}

/** Chromium ignores the constructor's `baseURL`, so each URL is made absolute. */
function emitConstructed(file: ParsedStyle, plan: EmitPlan): Code {
  const hasUrls = file.uses.length > 0;
  const text = hasUrls
    ? `$.feature("style").rules(${partsOf(file, plan)},$.meta().url,[]).join("")`
    : literal(file.source.text);
  return {
    code: bodyThatRuns(`v=new CSSStyleSheet;v.replaceSync(${text})`),
    features: hasUrls ? ['meta', 'style'] : [],
  };
}

export const style: Format<ParsedStyle> = { analyse, emit };
export const css: Format<ParsedStyle> = { analyse, emit: emitConstructed };
