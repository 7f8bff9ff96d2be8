// What shaking must know of an ES module beyond its analysis. It is noted while the syntax tree is at hand.
import { literal } from '../../common/text';
import { requiredIds } from '../../formats/esm/amd-leftovers';
import { isWritten } from '../../formats/esm/findings';
import { scanForFreeNames } from '../../formats/esm/free-names';
import { isDeclared, type ParsedModule } from '../../formats/esm/module';
import { linkingOf } from '../../formats/linking';
import { provideProcess } from '../../formats/node-env';
import { exactId } from '../../loader/ids';
import { declarationOf, declaredNames, type ESTree, type Span, spanOf, stringValue } from '../../syntax/ast';
import { Edits } from '../../syntax/edits';
import { removeFileComments } from '../../syntax/parse';
import type { Source, SourceMap } from '../../syntax/types';

export interface ModuleFacts {
  /** The requests of `import 'x'`, by index. */
  bareImports: number[];
  /** The ids in its calls of `require`. */
  required: string[];
  /** Present for a module that is to be merged, and that would mean the same as a part of another module. */
  text?: ModuleText;
}

/** A module in standard syntax, as Rollup gets it. */
export interface ModuleText {
  /** The file as written. */
  original: Source;
  /** They replace `process.env.NODE_ENV` and `import.meta.url`. */
  edits: Edits;
  babelMap?: SourceMap;
  sourceMappingUrl?: string;
  /** Babel has applied targets, so no newer syntax may be added. */
  isLowered: boolean;
  topLevelNames: Set<string>;
}

/** `mergesAll`: the application's modules are to be merged too. */
export function factsOf(module: ParsedModule, mergesAll: boolean): ModuleFacts {
  const required = requiredIds(module).map(({ specifier }) => specifier);
  const canBeMerged = (module.options.inPackage || (mergesAll && !required.length)) && !needsOwnRecord(module);
  return { bareImports: module.declarations.sideEffects, required, text: canBeMerged ? textOf(module) : undefined };
}

/** The module depends on its own id or its own scope, or does what only fails when it runs, and Rollup refuses. */
function needsOwnRecord(module: ParsedModule): boolean {
  const { found } = module;
  return (
    !found.metas.every(node => ownUrlAt(node, module)) ||
    found.evals.length > 0 ||
    found.dynamicImports.some(({ source }) => stringValue(source) === undefined) ||
    found.references.some(reference => isWritten(reference) && module.declarations.imports.has(reference.node.name)) ||
    (found.defineCalls.length > 0 && !isDeclared(module, 'define')) ||
    (!linkingOf(module).bindsNames && needsOwnFactory(module))
  );
}

/** Compiled AMD can reach its factory's arguments, and what AMD gets of it may depend on how its default is written. */
function needsOwnFactory({ tree: { program }, found, declarations }: ParsedModule): boolean {
  const main = program.body.find(node => node.type === 'ExportDefaultDeclaration')?.declaration;
  return (
    found.dynamicImports.length > 0 ||
    found.metas.length > 0 ||
    found.topLevelThis.length > 0 ||
    (main?.type === 'ObjectExpression' && declarations.exports.length > 1) ||
    scanForFreeNames(program, ['require', 'exports', 'module']).references.length > 0
  );
}

/**
 * The span of an `import.meta.url` that a chunk can get by resolving the module's id. Not so where the id hides the
 * extension, nor in `new URL('./logo.svg', import.meta.url)`, which names a file of the module's own.
 */
function ownUrlAt(meta: ESTree.Node, { source: { id, name, text } }: ParsedModule): Span | undefined {
  const { start, end } = spanOf(meta);
  const isFoundById = name === id || (name === `${id}.js` && !/\.\w+$/.test(id));
  const isBase = /['"`]\s*,\s*$/.test(text.slice(Math.max(0, start - 100), start));
  const isRead = /^\.url\b(?!\s*=[^=])/.test(text.slice(end, end + 20));
  return isFoundById && isRead && !isBase ? { start, end: end + '.url'.length } : undefined;
}

function textOf(module: ParsedModule): ModuleText {
  const { source, tree, found, babel, sourceMappingUrl } = module;
  const edits = new Edits(source);
  removeFileComments(tree, source.text, edits);
  provideProcess(module, edits);
  // Rollup takes the `<!--` of `a<!--b` for a comment.
  for (const { start } of found.negations.map(spanOf))
    if (source.text.startsWith('<!--', start - 1)) edits.insert(start, ' ');
  for (const span of found.metas.flatMap(node => ownUrlAt(node, module) ?? []))
    edits.replace(span, `/*#__PURE__*/import.meta.resolve(${literal(exactId(source.id))})`);
  const declarations = [...tree.program.body, ...found.topLevelVars].map(declarationOf);
  return {
    original: babel?.input ?? source,
    edits,
    babelMap: babel?.output.map,
    sourceMappingUrl,
    isLowered: !!babel?.output.lowered,
    topLevelNames: new Set(declarations.flatMap(node => declaredNames(node))),
  };
}
