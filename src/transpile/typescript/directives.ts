// Triple-slash directives, such as `/// <amd-dependency>`.
import type * as t from '@babel/types';
import { isRelative, toSlashes } from '../../common/paths';
import { SCRIPT_EXTENSION } from '../../loader/ids';
import { isDeclarationFile } from '../../syntax/languages';
import type { FileContext } from './context';
import { requireImport } from './imports';

/** The attributes of each `/// <tag … />` above the first statement. */
export function directives(text: string, tag: string): Record<string, string | undefined>[] {
  const head = /^(#!.*)?(\s|\/\/.*|\/\*[^]*?\*\/)*/.exec(text)?.[0] ?? '';
  const comments = head.match(/\/\/.*|\/\*[^]*?\*\//g) ?? [];
  return comments
    .filter(comment => /^\/\/\/\s*<([\w-]+)\s.*\/>/.exec(comment)?.[1]?.toLowerCase() === tag)
    .map(comment => [...comment.matchAll(/(\w+)\s*=\s*(["'])(.*?)\2/g)])
    .map(attributes => Object.fromEntries(attributes.map(([, name, , value]) => [name, value])));
}

/** tsc lists the dependencies with a name before the file's imports, and those without after them. */
export function addAmdDirectives(context: FileContext): void {
  const { types, program, facts, text } = context;
  const [{ name: moduleName } = {}] = directives(text, 'amd-module');
  if (moduleName) facts.amdModuleName = moduleName;

  const named: t.Statement[] = [];
  const unnamed: t.Statement[] = [];
  for (const { path, name } of directives(text, 'amd-dependency')) {
    if (path && name) named.push(requireImport(context, name, types.stringLiteral(path)));
    else if (path) unnamed.push(types.importDeclaration([], types.stringLiteral(path)));
  }
  const { body } = program.node;
  const bindsNames = body.map(node => node.type === 'ImportDeclaration' && node.specifiers.length > 0);
  body.splice(bindsNames.lastIndexOf(true) + 1, 0, ...unnamed);
  body.unshift(...named);
  if (named.length) program.scope.crawl();
}

/** Under `outFile`, tsc puts the files in `/// <reference path>` before this one. */
export function addReferences({ types, program, facts, text }: FileContext): void {
  const specifiers = directives(text, 'reference')
    .flatMap(({ path }) => (path && !isDeclarationFile(path) ? toSlashes(path) : []))
    .map(path => (isRelative(path) ? path : `./${path}`).replace(SCRIPT_EXTENSION, ''));
  if (program.node.sourceType === 'module')
    program.node.body.unshift(...specifiers.map(path => types.importDeclaration([], types.stringLiteral(path))));
  else if (specifiers.length) facts.runsAfter = specifiers;
}
