// ES modules in the standard's form: records, which the runtime links.
import type { ModuleShape } from '../../runtime/record';
import { locator } from '../../shared/text';
import { spanOf } from '../syntax/ast';
import { unusedPrefix } from '../syntax/names';
import type { Tree } from '../syntax/parse';
import { dynamicRequest } from '../syntax/requests';
import type { Analysis, Format, Parsed } from '../types';
import { refuseAnonymousDefine, requireRequests } from './amd-leftovers';
import { lower } from './lower';
import { readDeclarations, unsupportedPhase } from './lower-declarations';
import type { ParsedModule, ScannedModule } from './module';
import { scanModule } from './scan';

export function readModule(file: Parsed, tree: Tree): ParsedModule {
  const { source } = file;
  const locate = locator(source.text);
  const prefix = unusedPrefix(source.text);
  const declarations = readDeclarations(tree.program, source, locate, prefix);
  const found = scanModule(tree.program, new Set(declarations.imports.keys()));
  const module: ScannedModule = { ...file, tree, prefix, declarations, found, locate };

  const dynamicRequests = found.dynamicImports.flatMap(node => {
    if (node.phase) throw unsupportedPhase(source, locate(spanOf(node).start), node.phase);
    return dynamicRequest(node, locate);
  });
  refuseAnonymousDefine(module);
  return { ...module, requests: [...declarations.requests, ...dynamicRequests, ...requireRequests(module)] };
}

function analyse({ format, requests, declarations, found }: ParsedModule): Analysis {
  const { imports, exports, forwards, stars } = declarations;
  const shape: ModuleShape = {};
  if (imports.size) shape.imports = [...imports.values()];
  if (exports.length) shape.exports = exports;
  if (forwards.length) shape.forwards = forwards;
  if (stars.length) shape.stars = stars;
  if (found.topLevelAwait) shape.async = 1;
  return { format, requests, shape };
}

export const esm: Format<ParsedModule> = { analyse, emit: lower };
