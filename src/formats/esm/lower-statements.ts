// The lowering's pass over top-level statements.
import { literal } from '../../common/text';
import { declarationOf, declaredNames, type ESTree, isFunction, spanOf } from '../../syntax/ast';
import type { Edits } from '../../syntax/edits';
import { ownName } from './declarations';
import type { ScannedModule } from './module';
import { defaultKeywords, placeOfName, removeModuleSyntax, wrapDefault } from './module-syntax';

/** A body is a generator, or in ES5 a plain function that hands its statements over as steps. */
export type BodyForm = 'generator' | 'steps';

interface DefaultExport {
  local: string;
  /** `export default function` */
  isHoisted: boolean;
  /** The source gave it no name: its variable is ours, or Babel's. */
  isAnonymous: boolean;
}

interface LoweredStatements {
  /** Statements that must run before any module does. */
  setup: string;
  /** Closes the last step. */
  footer: string;
  /** The code calls the helper `name`. */
  restoresNames: boolean;
}

export function defaultExportOf(module: ScannedModule): DefaultExport | undefined {
  const { tree, declarations, defaultVariable, babel } = module;
  const [, getter] = declarations.exports.find(([name]) => name === 'default') ?? [];
  const local = getter === undefined ? undefined : declarations.exportedLocals[getter];
  if (local === undefined) return undefined;
  const isHoisted = tree.program.body.some(
    node => node.type === 'ExportDefaultDeclaration' && node.declaration.type === 'FunctionDeclaration',
  );
  return { local, isHoisted, isAnonymous: local === defaultVariable || !!babel?.output.facts.anonymousDefault };
}

export function lowerStatements(module: ScannedModule, form: BodyForm, edits: Edits): LoweredStatements {
  const names = namesToRestore(module);
  let setup = '';
  let inStep = false;
  for (const node of module.tree.program.body) {
    const { start, end } = spanOf(node);
    const declaration = declarationOf(node);
    const isHoisted = declaration?.type === 'FunctionDeclaration';

    // The statements between function declarations become steps, and the functions hoist as they stand.
    if (form === 'steps' && declaration) {
      if (inStep && isHoisted) edits.insert(start, '});');
      if (!inStep && !isHoisted) edits.insert(start, `${module.prefix}.step(function(){`);
      inStep = !isHoisted;
    }

    if (node.type === 'ExportDefaultDeclaration') lowerDefault(node, module, form, edits);
    else removeModuleSyntax(node, edits);

    const restore = names.size ? restoreNames(node, names, module) : '';
    if (isHoisted) setup += restore;
    else if (restore) edits.insert(end, `;${restore}`);
  }
  return { setup, footer: inStep ? '})' : '', restoresNames: names.size > 0 };
}

function lowerDefault(
  node: ESTree.ExportDefaultDeclaration,
  module: ScannedModule,
  form: BodyForm,
  edits: Edits,
): void {
  const { source, defaultVariable } = module;
  const value: ESTree.Node = node.declaration;
  if (ownName(value) || value.type === 'FunctionDeclaration') {
    // export default function () {}  →  ; function defaultExport() {}
    edits.replace(defaultKeywords(node, source.text), ';');
    if (!ownName(value)) edits.insert(placeOfName(node, source.text), ` ${defaultVariable}`);
    return;
  }
  // export default class {}  →  ;const defaultExport = { default: class {} }.default, which gives it that name
  const assignment = form === 'steps' ? `${defaultVariable}=` : `const ${defaultVariable}=`;
  if (isAnonymousDefinition(value))
    wrapDefault(node, source.text, edits, { before: `${assignment}{"default":`, after: '}["default"]' });
  else wrapDefault(node, source.text, edits, { before: assignment });
}

function isAnonymousDefinition(node: ESTree.Node): boolean {
  const isDefinition = isFunction(node) || node.type === 'ClassDeclaration' || node.type === 'ClassExpression';
  return isDefinition && !('id' in node && node.id);
}

/** The `name` that some variables' values must have, which we, Babel or a minifier would change. */
function namesToRestore(module: ScannedModule): Map<string, string> {
  const facts = module.babel?.output.facts;
  const names = new Map(facts?.classNames.map(name => [name, name]));
  const main = defaultExportOf(module);
  if (main?.isAnonymous && (main.isHoisted || facts?.anonymousDefault)) names.set(main.local, 'default');
  return names;
}

function restoreNames(node: ESTree.Node, names: Map<string, string>, module: ScannedModule): string {
  const locals =
    node.type === 'ExportDefaultDeclaration'
      ? [ownName(node.declaration) ?? module.defaultVariable]
      : declaredNames(declarationOf(node));
  return locals
    .filter(local => names.has(local))
    .map(local => `${module.prefix}.name(${local},${literal(names.get(local))});`)
    .join('');
}
