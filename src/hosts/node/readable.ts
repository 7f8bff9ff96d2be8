// Reads code that is written already, by a parser that knows the editions of the standard.
import { type Comment, parse } from 'acorn';
import type { Edition } from '../../requirejs/optimizer/profile';
import { type ESTree, forEachChild } from '../../syntax/ast';

export function parsesAs(edition: Edition | 'latest', script: string): boolean {
  try {
    parse(script, { ecmaVersion: edition });
    return true;
  } catch {
    return false;
  }
}

/** Node may be older than a regular expression that the page will run. */
export const isValidRegExp = (pattern: string, flags: string): boolean => parsesAs('latest', `/${pattern}/${flags}`);

const SCRIPT_OR_MODULE = {
  ecmaVersion: 'latest',
  allowImportExportEverywhere: true,
  allowReturnOutsideFunction: true,
} as const;

/** Every node, each before those within it, unless the code is not JavaScript. */
export function parseAnyCode(code: string): { nodes: ESTree.Node[]; comments: Comment[] } | undefined {
  for (const allowAwaitOutsideFunction of [false, true]) {
    const comments: Comment[] = [];
    try {
      const nodes = [
        parse(code, { ...SCRIPT_OR_MODULE, allowAwaitOutsideFunction, onComment: comments }) as ESTree.Node,
      ];
      for (const node of nodes) forEachChild(node, child => nodes.push(child), undefined);
      return { nodes, comments };
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
    }
  }
  return undefined;
}
