// Turns an ES module into an AMD factory that behaves as Babel's or tsc's would. The text stays in place, line for line.
//
//   import { a } from './a.js';      function(require,exports,$module,a_1){"use strict";…exports.b=void 0;;
//   export const b = a + 1;          ; const b = a_1.a + 1;exports.b=b;
//                                    }
import { requiredIds } from '../esm/amd-leftovers';
import { ownName } from '../esm/declarations';
import { eraseImports } from '../esm/erase';
import { avoidMisreadings } from '../esm/lower-expressions';
import { declareGlobals, hasExportAssignment, isDeclared, type ParsedModule } from '../esm/module';
import { defaultKeywords, placeOfName, removeModuleSyntax, wrapDefault } from '../esm/module-syntax';
import { provideProcess } from '../node-env';
import { declarationOf, type ESTree, spanOf } from '../../syntax/ast';
import { unusedName } from '../../syntax/names';
import { removeFileComments } from '../../syntax/parse';
import { importKeyword, renameSpecifiers } from '../../syntax/requests';
import type { Code, EmitPlan } from '../types';
import { anonymousDefaultName, forwardExports, prepareExports, returnValue } from './exports';
import { createFactory, dependency, type Factory, property } from './factory';
import { Imports } from './imports';
import { exportedVariables, type ExportedVariables, keepVariablesLive, publish } from './variables';

export function emitFactory(parsed: ParsedModule, plan: EmitPlan): Code {
  const { module, locals: erased, changes } = eraseImports(parsed, plan);
  const factory = createFactory(module, plan);
  const { names, helpers, edits } = factory;
  const imports = new Imports(factory);
  const variables: ExportedVariables = hasExportAssignment(module) ? new Map() : exportedVariables(factory);

  removeFileComments(module.tree, module.source.text, edits);
  avoidMisreadings(module, edits);
  provideProcess(module, edits);
  const bindings = imports.rewrite() + forwardExports(factory, imports) + keepVariablesLive(factory, variables);
  const context = provideContext(factory, plan) + declareGlobals(module, erased);
  for (const node of module.tree.program.body) rewriteStatement(node, factory, variables);

  const parameters = [names.require, names.exports, names.module, ...factory.dependencies];
  const prologue = prepareExports(factory, variables) + imports.declareWrappers() + bindings + context;
  const header = `function(${parameters}){"use strict";${prologue}`;
  const footer = `\n${returnValue(factory)}${helpers.declarations()}}`;
  return { ...edits.apply(plan.maps, header, footer), textStart: header.length, ...changes };
}

/** Rewrites `import()`, `import.meta` and `this`. Returns the declarations that they and `exports` need. */
function provideContext({ module, compiler, names, helpers, edits }: Factory, plan: EmitPlan): string {
  const { found, prefix } = module;
  let declarations = '';

  // import('./x.js')  →  dynamicImport("./x")
  for (const node of found.dynamicImports) edits.replace(importKeyword(node), helpers.useForImport(node));
  const required = requiredIds(module).flatMap(({ node, isLocal }) => (isLocal ? [node] : []));
  renameSpecifiers([...found.dynamicImports.map(node => node.source), ...required], plan.renames, edits);

  // import.meta  →  importMeta
  if (found.metas.length) {
    const name = unusedName('importMeta', module.source.text);
    for (const node of found.metas) edits.replace(spanOf(node), name);
    declarations += `var ${name}=${helpers.use('meta')}();`;
  }

  // RequireJS calls a factory on its exports, and tsc leaves it so.
  if (compiler === 'babel' && found.topLevelThis.length) {
    for (const node of found.topLevelThis) edits.replace(spanOf(node), `${prefix}this`);
    declarations += `var ${prefix}this;`;
  }

  if (compiler === 'typescript' && names.exports !== 'exports' && !isDeclared(module, 'exports'))
    declarations += `var exports=${names.exports};`;
  return declarations;
}

function rewriteStatement(node: ESTree.Node, factory: Factory, variables: ExportedVariables): void {
  const { module, helpers, edits } = factory;
  const from = module.declarations.requestOf.get(node);
  if (node.type === 'ExportAllDeclaration' && !node.exported && from !== undefined) {
    edits.replace(spanOf(node), `;${helpers.use('forwardAll')}(${dependency(factory, from)});`);
  } else if (node.type === 'ExportDefaultDeclaration') {
    rewriteDefault(node, factory);
  } else {
    removeModuleSyntax(node, edits);
  }

  // export class A {}  →  ; class A {} exports.A = A;
  const declaration = declarationOf(node);
  if (declaration?.type !== 'ClassDeclaration') return;
  const name = ownName(declaration);
  const variable = variables.get(name ?? module.defaultVariable);
  if (variable) edits.insert(spanOf(node).end, `${publish(variable, name ?? anonymousDefaultName(factory))};`);
}

function rewriteDefault(node: ESTree.ExportDefaultDeclaration, factory: Factory): void {
  const { module, names, edits } = factory;
  const { text } = module.source;
  const value: ESTree.Node = node.declaration;
  const isDeclaration = value.type === 'FunctionDeclaration' || value.type === 'ClassDeclaration';
  if (hasExportAssignment(module) && !ownName(value)) {
    // export = x  →  ;var defaultExport = (0, x), which the factory returns. The comma leaves a function without a name.
    wrapDefault(node, text, edits, { before: `var ${module.defaultVariable}=(0,`, after: ')' });
  } else if (isDeclaration) {
    // export default class {}  →  ; class default_1 {}
    edits.replace(defaultKeywords(node, text), ';');
    if (!ownName(value)) edits.insert(placeOfName(node, text), ` ${anonymousDefaultName(factory)}`);
  } else {
    // export default 1  →  ;exports.default = 1;
    wrapDefault(node, text, edits, { before: `${property(names.exports, 'default')}=` });
  }
}
