// Turns an ES module into the body function of a record. The text stays in place, line for line.
//
//   import { a } from '../../compile/a.js';      function*($){"use strict";var a;$.bind([()=>b],$g=>{a=$g[0]});yield;;
//   export const b = a + 1;          ; const b = a() + 1;
//                                    }
import { BUILT_IN, type FeatureName, NAMESPACE } from '../../runtime/record';
import { literal } from '../../shared/text';
import { declarationOf, declaredNames, type ESTree, isLexicalDeclaration, spanOf } from '../syntax/ast';
import { Edits } from '../syntax/edits';
import { hoistVars } from '../syntax/hoist';
import { removeFileComments } from '../syntax/parse';
import type { Code, EmitPlan, LostFacts } from '../types';
import { generatorHeader, stepsHeader } from './body-header';
import { defaultVariable, removeModuleSyntax } from './lower-declarations';
import { lowerExpressions } from './lower-expressions';
import { isDeclared, type ParsedModule } from './module';

const NO_FACTS: LostFacts = { lexicalNames: [], classNames: [], anonymousDefault: false };

export function lower(module: ParsedModule, options: EmitPlan): Code {
  const { source, tree, prefix: scope, declarations, found, requests } = module;
  const { text } = source;
  const statements: ESTree.Node[] = tree.program.body;
  const edits = new Edits(source);
  const { imports, exports, exportedLocals, forwards, stars } = declarations;
  const facts = module.babel?.output.facts ?? NO_FACTS;

  const inSteps =
    options.es5Form && !found.topLevelAwait && !statements.some(node => isLexicalDeclaration(declarationOf(node)));
  const hoisted = inSteps ? hoistVars(found.topLevelVars, text, edits) : [];
  removeFileComments(tree, text, edits);
  lowerExpressions(found, text, edits, scope);

  const defaultEntry = exports.find(([name]) => name === 'default');
  const defaultLocal = defaultEntry && exportedLocals[defaultEntry[1]]!;
  const defaultIsHoisted = statements.some(
    node => node.type === 'ExportDefaultDeclaration' && node.declaration.type === 'FunctionDeclaration',
  );
  const defaultIsUnnamed = defaultLocal === defaultVariable(scope);
  // Names that Babel or a minifier would change.
  const names = new Map(facts.classNames.map(name => [name, name]));
  if (defaultLocal && (facts.anonymousDefault || (defaultIsHoisted && defaultIsUnnamed)))
    names.set(defaultLocal, 'default');
  const restoreNames = (node: ESTree.Node): string =>
    (node.type === 'ExportDefaultDeclaration' ? [defaultLocal!] : declaredNames(declarationOf(node)))
      .map(local => (names.has(local) ? `${scope}.name(${local},${literal(names.get(local))});` : ''))
      .join('');

  // Without a generator, the statements between function declarations become steps, and the functions hoist as they stand.
  let setup = '';
  let stepIsOpen = false;
  for (const node of statements) {
    const { start, end } = spanOf(node);
    const declaration = declarationOf(node);
    const hoists = declaration?.type === 'FunctionDeclaration';
    if (inSteps && declaration && hoists === stepIsOpen) {
      edits.insert(start, hoists ? '});' : `${scope}.step(function(){`);
      stepIsOpen = !hoists;
    }
    removeModuleSyntax(node, text, edits, scope, inSteps ? '' : 'const ');
    const restore = names.size ? restoreNames(node) : '';
    if (hoists) setup += restore;
    else if (restore) edits.insert(end, ';' + restore);
  }

  const globals = { ...options.globals };
  // A UMD header left in an ES module would hand RequireJS a `define` that the next script gets the credit for.
  if (found.defineCalls.length && text.includes('define.amd')) globals.define = 'void 0';
  for (const [name, value] of Object.entries(globals)) if (!isDeclared(module, name)) setup += `var ${name}=${value};`;

  const lexical = new Set(facts.lexicalNames);
  if (defaultLocal && !defaultIsHoisted && (defaultIsUnnamed || facts.anonymousDefault)) lexical.add(defaultLocal);
  if (defaultIsUnnamed && !defaultIsHoisted) hoisted.push(defaultLocal);
  const bindings = { scope, imported: [...imports.keys()], exported: exportedLocals, setup };
  const header = inSteps ? stepsHeader(bindings, hoisted, lexical) : generatorHeader(bindings, found.topLevelAwait);

  const needs: Partial<Record<FeatureName, unknown>> = {
    namespace: found.dynamicImports.length || [...imports.values(), ...forwards].some(([, name]) => name === NAMESPACE),
    helpers:
      names.size ||
      header.includes(scope + '.dead') ||
      found.evals.length ||
      found.references.some(({ target }) => target),
    await: found.topLevelAwait,
    stars: stars.length,
    meta: found.metas.length,
    import: found.dynamicImports.length,
    builtIn: requests.some(({ specifier }) => BUILT_IN.test(specifier)),
  };
  const features = (Object.keys(needs) as FeatureName[]).filter(name => needs[name]);
  return {
    features,
    ...edits.apply(options.maps, header, stepIsOpen ? '\n})}' : '\n}'),
  };
}
