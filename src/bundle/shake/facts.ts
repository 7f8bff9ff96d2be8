// What shaking must know of an ES module beyond its analysis. It is noted while the syntax tree is at hand.
import { isWritten } from '../../formats/esm/findings';
import { isDeclared, type ParsedModule } from '../../formats/esm/module';
import { provideProcess } from '../../formats/node-env';
import { declarationOf, declaredNames, stringValue } from '../../syntax/ast';
import { Edits } from '../../syntax/edits';
import { removeFileComments } from '../../syntax/parse';
import type { Source, SourceMap } from '../../syntax/types';
import type { Parsed } from '../../formats/types';

export interface ModuleFacts {
  /** The requests of `import 'x'`, by index. */
  bareImports: number[];
  /** Present for a package's module that would mean the same as a part of another module. */
  text?: ModuleText;
}

/** A module in standard syntax, as Rollup gets it. */
export interface ModuleText {
  /** The file as written. */
  original: Source;
  /** They put `mode` in the place of `process.env.NODE_ENV`. */
  edits: Edits;
  babelMap?: SourceMap;
  sourceMappingUrl?: string;
  /** Babel has applied targets, so no newer syntax may be added. */
  isLowered: boolean;
  topLevelNames: Set<string>;
}

export const isModule = (parsed: Parsed): parsed is ParsedModule => 'declarations' in parsed;

export function factsOf(module: ParsedModule): ModuleFacts {
  const canBeMerged = module.options.inPackage && !needsOwnRecord(module);
  return {
    bareImports: module.declarations.sideEffects,
    text: canBeMerged ? textOf(module) : undefined,
  };
}

/** The module depends on its own id or its own scope, or does what only fails when it runs, and Rollup refuses. */
function needsOwnRecord(module: ParsedModule): boolean {
  const { found } = module;
  return (
    found.metas.length > 0 ||
    found.evals.length > 0 ||
    found.dynamicImports.some(({ source }) => stringValue(source) === undefined) ||
    found.references.some(isWritten) ||
    (found.defineCalls.length > 0 && !isDeclared(module, 'define'))
  );
}

function textOf(module: ParsedModule): ModuleText {
  const { source, tree, found, babel, sourceMappingUrl } = module;
  const edits = new Edits(source);
  removeFileComments(tree, source.text, edits);
  provideProcess(module, edits);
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
