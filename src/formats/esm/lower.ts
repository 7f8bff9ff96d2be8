// Turns an ES module into the body function of a record. The text stays in place, line for line.
//
//   import { a } from '../../compile/a.js';      function*($){"use strict";var a;$.bind([()=>b],$g=>{a=$g[0]});yield;;
//   export const b = a + 1;          ; const b = a() + 1;
//                                    }
import { BUILT_IN, type FeatureName, type ModuleShape, NAMESPACE } from '../../runtime/record';
import { refuseAnonymousDefine, requireRequests } from './amd-leftovers';
import { declaredNames, type ESTree, isLexicalDeclaration, spanOf } from '../syntax/ast';
import { generatorHeader, stepsHeader } from './body-header';
import { Edits } from '../syntax/edits';
import { hoistVars } from '../syntax/hoist';
import { defaultVariable, readDeclarations, removeModuleSyntax, unsupportedPhase } from './lower-declarations';
import { lowerExpressions } from './lower-expressions';
import { type Parsed, removeFileComments } from '../syntax/parse';
import { dynamicRequest } from '../syntax/requests';
import { scanModule } from './scan';
import { literal, locator } from '../../shared/text';
import type { Compiled, CompileOptions, LostFacts, Source } from '../types';

export interface Lowered extends Compiled {
  /** No engine runs them yet, so the module needs Babel first. */
  decorators?: boolean;
}

const NO_FACTS: LostFacts = { lexicalNames: [], classNames: [], anonymousDefault: false };

export function lower(
  source: Source,
  parsed: Parsed,
  options: Pick<CompileOptions, 'maps' | 'es5Form' | 'globals'>,
  facts = NO_FACTS,
): Lowered {
  const { text } = source;
  const statements: ESTree.Node[] = parsed.program.body;
  const locate = locator(text);
  const scope = unusedPrefix(text);
  const edits = new Edits(source);

  const declarations = readDeclarations(parsed.program, source, locate, scope);
  const { requests, imports, exports, exportedLocals, forwards, stars } = declarations;
  const found = scanModule(parsed.program, new Set(imports.keys()));
  for (const node of found.dynamicImports) {
    if (node.phase) throw unsupportedPhase(source, locate(spanOf(node).start), node.phase);
    requests.push(...dynamicRequest(node, locate));
  }

  const isDeclared = (name: string): boolean =>
    imports.has(name) || statements.some(node => declaredNames(declarationOf(node)).includes(name));
  const module = { source, statements, declarations, found, isDeclared, locate };
  refuseAnonymousDefine(module);
  requests.push(...requireRequests(module));

  const inSteps =
    options.es5Form && !found.topLevelAwait && !statements.some(node => isLexicalDeclaration(declarationOf(node)));
  const hoisted = inSteps ? hoistVars(found.topLevelVars, text, edits) : [];
  removeFileComments(parsed, text, edits);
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
  for (const [name, value] of Object.entries(globals)) if (!isDeclared(name)) setup += `var ${name}=${value};`;

  const lexical = new Set(facts.lexicalNames);
  if (defaultLocal && !defaultIsHoisted && (defaultIsUnnamed || facts.anonymousDefault)) lexical.add(defaultLocal);
  if (defaultIsUnnamed && !defaultIsHoisted) hoisted.push(defaultLocal);
  const bindings = { scope, imported: [...imports.keys()], exported: exportedLocals, setup };
  const header = inSteps ? stepsHeader(bindings, hoisted, lexical) : generatorHeader(bindings, found.topLevelAwait);

  const shape: ModuleShape = {};
  if (imports.size) shape.imports = [...imports.values()];
  if (exports.length) shape.exports = exports;
  if (forwards.length) shape.forwards = forwards;
  if (stars.length) shape.stars = stars;
  if (found.topLevelAwait) shape.async = 1;

  const needs: Record<FeatureName, unknown> = {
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
    kind: 'esm',
    requests,
    shape,
    features,
    decorators: found.decorators,
    ...edits.apply(options.maps, header, stepIsOpen ? '\n})}' : '\n}'),
  };
}

/** What is left of a top-level statement without its module syntax, if anything. */
function declarationOf(node: ESTree.Node): ESTree.Node | null {
  if (node.type === 'ExportNamedDeclaration' || node.type === 'ExportDefaultDeclaration') return node.declaration;
  return node.type === 'ImportDeclaration' || node.type === 'ExportAllDeclaration' ? null : node;
}

/** A prefix for generated names that starts no name in the text, however that is spelled. */
export function unusedPrefix(text: string): string {
  const spelledOut = text.includes('\\u')
    ? text.replace(/\\u\{?0*([\da-f]{2})\}?/gi, (_, code) => String.fromCharCode(parseInt(code, 16)))
    : text;
  let prefix = '$_';
  for (let count = 0; spelledOut.includes(prefix); count++) prefix = `$${count}_`;
  return prefix;
}
