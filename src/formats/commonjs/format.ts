// A CommonJS file becomes the body of a CommonJS record. The text stays in place, line for line.
//
//   module.exports = require('a');    function(require,exports,module){module.exports = require('a');
//                                     }
import { GLOBAL_OBJECT, locator } from '../../common/text';
import type { FeatureName } from '../../runtime/record';
import { replaceReference } from '../esm/lower-expressions';
import { isInDeadBranch, provideProcess } from '../node-env';
import { isUseStrict, spanOf } from '../../syntax/ast';
import { Edits } from '../../syntax/edits';
import { unusedName } from '../../syntax/names';
import { removeFileComments, type Tree } from '../../syntax/parse';
import { dynamicRequest, importKeyword } from '../../syntax/requests';
import type { Request } from '../../syntax/types';
import type { Analysis, Code, EmitPlan, Format, Parsed } from '../types';
import type { CommonJsFacts } from './scan';

export interface ParsedCommonJs extends Parsed {
  tree: Tree;
  facts: CommonJsFacts;
}

function analyse(file: ParsedCommonJs): Analysis {
  const { format, source, facts } = file;
  const locate = locator(source.text);
  const requests: Request[] = [];
  const computedRequires: Analysis['computedRequires'] = [];
  for (const { call, specifier, guard } of facts.requires) {
    if (isInDeadBranch(file, spanOf(call))) continue;
    const position = locate(spanOf(call.arguments[0] ?? call).start);
    const optional = guard === 'try' || undefined;
    if (!specifier) computedRequires.push({ optional, ...position });
    else requests.push({ specifier, optional, conditional: guard === 'branch' || undefined, ...position });
  }
  requests.push(...facts.dynamicImports.flatMap(node => dynamicRequest(node, locate)));
  const analysis: Analysis = { format, requests };
  if (computedRequires.length) analysis.computedRequires = computedRequires;
  if (source.text.includes('__esModule')) analysis.mentionsEsModule = true;
  return analysis;
}

function emit(file: ParsedCommonJs, plan: EmitPlan): Code {
  const { source, tree, facts } = file;
  const edits = new Edits(source);
  removeFileComments(tree, source.text, edits);
  provideProcess(file, edits);

  // import(x)  →  dynamicImport(x)
  const load = facts.dynamicImports.length ? unusedName('dynamicImport', source.text) : '';
  for (const node of facts.dynamicImports) edits.replace(importKeyword(node), load);

  // define  →  amdDefine, which is undefined. To shadow it would not do: r.js rewrites a UMD header wherever it sees one.
  const define = unusedName('amdDefine', source.text);
  for (const reference of facts.defineUses) replaceReference(reference, define, edits);

  const variables = [
    ...(facts.defineUses.length ? [define] : []),
    ...(facts.usesGlobal ? [`global=${GLOBAL_OBJECT}`] : []),
  ];
  // A directive counts only at the very start.
  const directive = tree.program.body.some(isUseStrict) ? '"use strict";' : '';
  const setup = variables.length ? `${directive}var ${variables};` : '';
  const header = `function(require,exports,module${load && `,${load}`}){${setup}`;
  const features: FeatureName[] = facts.dynamicImports.length ? ['commonJs', 'import', 'namespace'] : ['commonJs'];
  return { ...edits.apply(plan.maps, header, '\n}'), features };
}

export const commonJs: Format<ParsedCommonJs> = { analyse, emit };
