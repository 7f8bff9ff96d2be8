// A package's CommonJS file, whose text must say all that it requires.
import { locator } from '../../shared/text';
import { faultAt } from '../faults';
import { declaredNames, isUseStrict, spanOf, stringValue } from '../syntax/ast';
import { Edits } from '../syntax/edits';
import { removeFileComments, type Tree } from '../syntax/parse';
import { renameSpecifiers } from '../syntax/requests';
import type { Code, EmitPlan, Format, Parsed, Request } from '../types';
import { type RequireCall, scanCommonJs } from './scan';

export interface ParsedCommonJs extends Parsed {
  tree: Tree;
  calls: RequireCall[];
  /** One inside a `try` is optional. */
  requests: Request[];
}

export function readCommonJs(file: Parsed, tree: Tree): ParsedCommonJs {
  const { source, options } = file;
  const locate = locator(source.text);
  const calls = scanCommonJs(tree.program, source.text, options.mode);
  const requests = calls.map(({ call, optional }): Request => {
    const [argument] = call.arguments;
    const specifier = stringValue(argument);
    const position = locate(spanOf(argument ?? call).start);
    if (specifier === undefined) {
      const reason = 'This CommonJS file cannot be converted: the name that it requires here is computed, not static.';
      throw faultAt('ES6_BUILD', source, position, reason);
    }
    return { specifier, optional, type: specifier.endsWith('.json') ? 'json' : undefined, ...position };
  });
  return { ...file, tree, calls, requests };
}

/** The code is a function of `require`, `exports` and `module`. */
function emit({ source, tree, calls }: ParsedCommonJs, plan: EmitPlan): Code {
  const edits = new Edits(source);
  const specifiers = calls.flatMap(({ call }) => call.arguments.slice(0, 1));
  renameSpecifiers(specifiers, plan.renames, edits);
  removeFileComments(tree, source.text, edits);
  return edits.apply(plan.maps, `function(require,exports,module){${declareGlobals(tree, plan)}`, '\n}');
}

function declareGlobals({ program }: Tree, { globals = {} }: EmitPlan): string {
  const declared = program.body.flatMap(statement => declaredNames(statement));
  const missing = Object.entries(globals).filter(([name]) => !declared.includes(name));
  if (!missing.length) return '';
  // A directive counts only at the very start.
  const directive = program.body.some(isUseStrict) ? '"use strict";' : '';
  return directive + missing.map(([name, value]) => `var ${name}=${value};`).join('');
}

export const commonJs: Format<ParsedCommonJs> = {
  analyse: ({ format, requests }) => ({ format, requests }),
  emit,
};
