// Reads an ES module: its declarations, the one scan, and which of the two forms it takes.
import { locator } from '../../common/text';
import { linkingFor } from '../linking';
import { spanOf } from '../../syntax/ast';
import { unusedName, unusedPrefix } from '../../syntax/names';
import type { Tree } from '../../syntax/parse';
import { computesIds, dynamicRequest, refusePhase } from '../../syntax/requests';
import type { Analysis, Parsed } from '../types';
import { refuseAnonymousDefine, requireRequests } from './amd-leftovers';
import { readDeclarations } from './declarations';
import { moduleShape, type ParsedModule, type ScannedModule } from './module';
import { scanModule } from './scan';
import { findUses } from './uses';

export function readModule(file: Omit<Parsed, 'format'>, tree: Tree): ParsedModule {
  const { source, options, babel } = file;
  const locate = locator(source.text);
  const prefix = unusedPrefix(source.text);
  const defaultVariable = unusedName('defaultExport', source.text);
  const requireImports = babel?.output.facts.requireImports;
  const declarations = readDeclarations(tree.program.body, { source, locate, defaultVariable, requireImports });

  const { bindsNames, moduleFormat } = linkingFor(options);
  const watched = new Set([...declarations.imports.keys(), ...(bindsNames ? [] : declarations.exportedLocals)]);
  const found = scanModule(tree.program, watched);
  const format = found.topLevelAwait ? 'esm' : moduleFormat;
  const module: ScannedModule = { ...file, format, tree, prefix, defaultVariable, declarations, found, locate };

  for (const node of found.dynamicImports) refusePhase(node.phase, source, locate(spanOf(node).start));
  refuseAnonymousDefine(module);
  const dynamicRequests = found.dynamicImports.flatMap(node => dynamicRequest(node, locate));
  return { ...module, requests: [...declarations.requests, ...dynamicRequests, ...requireRequests(module)] };
}

export function analyseModule(module: ParsedModule): Analysis {
  const analysis: Analysis = { format: module.format, requests: module.requests, shape: moduleShape(module) };
  if (module.found.callsRequireOfWindow || module.found.requireCalls.some(computesIds)) analysis.computesIds = true;
  if (module.found.requireCalls.some(call => call.arguments[0]?.type !== 'ArrayExpression'))
    analysis.requiresAtOnce = true;
  return Object.assign(analysis, findUses(module));
}
