// `import()` in an AMD file or a script, among compiled AMD. It means what it does there.
import { asOperand, GLOBAL_OBJECT, literal } from '../../common/text';
import type { ESTree } from '../../syntax/ast';
import type { EmitPlan, Parsed } from '../types';
import { usesEsModuleInterop } from './factory';
import { Helpers } from './helpers';

/** A function to call in place of `import`. Such a file may have no `require` of its own, so `requirejs` serves. */
export function importInScript(
  node: ESTree.ImportExpression,
  { source, options }: Parsed,
  plan: EmitPlan,
  requirejs: string,
): string {
  const helpers = new Helpers({
    nameFor: name => name,
    require: requirejs,
    exports: 'exports',
    module: 'module',
    global: name => `${GLOBAL_OBJECT}.${name}`,
    pluginId: plan.withoutPlugin ? undefined : plan.pluginId,
    extension: '.js',
    wrapsNamespaces: usesEsModuleInterop(options),
    compiler: options.interop === 'typescript' ? 'typescript' : 'babel',
    nativeModules: plan.nativeModules,
  });
  // ./x  →  ./folder/x      ../x  →  ./folder/../x, which RequireJS shortens
  const fromBase = `./${source.id.replace(/[^/]*$/, '')}`;
  const id = `(""+id).replace(/^([^!]*!)?(?:\\.\\/|(?=\\.\\.\\/))/,function(_,plugin){return(plugin||"")+${literal(fromBase)}})`;
  const call = `${helpers.useForImport(node, false)}(${id})`;
  return asOperand(`function(id){return ${call};${helpers.declarations()}}`);
}
