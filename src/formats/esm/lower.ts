// Turns an ES module into the body function of a record. The text stays in place, line for line.
//
//   import { a } from './a.js';      function*($){"use strict";var a;$.bind([()=>b],$g=>{a=$g[0]});yield;;
//   export const b = a + 1;          ; const b = a() + 1;
//                                    }
import { BUILT_IN, type FeatureName, NAMESPACE } from '../../runtime/record';
import { provideProcess } from '../node-env';
import { declarationOf, isLexicalDeclaration } from '../../syntax/ast';
import { Edits } from '../../syntax/edits';
import { hoistVars } from '../../syntax/hoist';
import { removeFileComments } from '../../syntax/parse';
import { renameSpecifiers } from '../../syntax/requests';
import type { Code, EmitPlan } from '../types';
import { requiredIds } from './amd-leftovers';
import { generatorHeader, stepsHeader } from './body-header';
import { eraseImports } from './erase';
import { lowerExpressions } from './lower-expressions';
import { type BodyForm, defaultExportOf, lowerStatements } from './lower-statements';
import { declareGlobals, type ParsedModule } from './module';

export function lower(parsed: ParsedModule, plan: EmitPlan): Code {
  const { module, locals: erased, changes } = eraseImports(parsed, plan);
  const { source, tree, prefix, declarations, found } = module;
  const edits = new Edits(source, plan.insertions);
  const form: BodyForm = plan.es5Form && fitsInSteps(module) ? 'steps' : 'generator';

  const hoisted = form === 'steps' ? hoistVariables(module, edits) : [];
  const guarded = form === 'steps' ? exportsWithDeadZone(module) : new Set<string>();
  removeFileComments(tree, source.text, edits);
  provideProcess(module, edits);
  if (plan.renames)
    renameSpecifiers(
      requiredIds(module).map(({ node }) => node),
      plan.renames,
      edits,
    );
  const expressions = lowerExpressions(module, edits);
  const statements = lowerStatements(module, form, edits);

  const bindings = {
    scope: prefix,
    imported: [...declarations.imports.keys()],
    exported: declarations.exportedLocals,
    setup: expressions.setup + statements.setup + declareGlobals(module, erased),
  };
  const header =
    form === 'steps' ? stepsHeader(bindings, hoisted, guarded) : generatorHeader(bindings, found.topLevelAwait);
  const usesHelpers = expressions.usesHelpers || statements.restoresNames || guarded.size > 0;
  return {
    ...edits.apply(plan.maps, header, `\n${statements.footer}}`),
    features: featuresOf(module, usesHelpers),
    ...changes,
  };
}

/** Each step is a function, which would keep a `let`, a `const` or a class to itself. */
const fitsInSteps = ({ tree, found }: ParsedModule): boolean =>
  !found.topLevelAwait && !tree.program.body.some(node => isLexicalDeclaration(declarationOf(node)));

/** Returns the variables that the header must declare, since the steps share them. */
function hoistVariables(module: ParsedModule, edits: Edits): string[] {
  const names = hoistVars(module.found.topLevelVars, module.source.text, edits);
  const main = defaultExportOf(module);
  return main?.local === module.defaultVariable && !main.isHoisted ? [...names, main.local] : names;
}

/** The exported variables that are `var` now, and were not in the source. */
function exportsWithDeadZone(module: ParsedModule): Set<string> {
  const lexical = new Set(module.babel?.output.facts.lexicalNames);
  const main = defaultExportOf(module);
  if (main?.isAnonymous && !main.isHoisted) lexical.add(main.local);
  return new Set(module.declarations.exportedLocals.filter(local => lexical.has(local)));
}

function featuresOf({ declarations, found, requests }: ParsedModule, usesHelpers: boolean): FeatureName[] {
  const { imports, forwards, stars } = declarations;
  const importsLazily = found.dynamicImports.length > 0;
  const needs: Partial<Record<FeatureName, boolean>> = {
    namespace: importsLazily || [...imports.values(), ...forwards].some(([, name]) => name === NAMESPACE),
    helpers: usesHelpers,
    await: found.topLevelAwait,
    stars: stars.length > 0,
    meta: found.metas.length > 0,
    import: importsLazily,
    builtIn: requests.some(({ specifier }) => BUILT_IN.test(specifier)),
  };
  return (Object.keys(needs) as FeatureName[]).filter(name => needs[name]);
}
