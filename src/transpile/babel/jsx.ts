// How JSX is compiled. A comment in the file decides first, then the user's Babel options, then tsconfig.json.
import type * as t from '@babel/types';
import { isJsx } from '../../syntax/languages';
import type { CompilerOptions, TranspileJob } from '../types';
import { hasJsx } from '../typescript/imports';
import { declaredNames } from '../typescript/syntax';
import { findEntry, type Pipeline } from './built-ins';
import type { Options, OwnPlugin } from './types';

const JSX_ENTRY = /^(react|transform-react-jsx(-development)?)$/;

/** The value of a comment such as `@jsx h`. */
const pragmaIn = (text: string, name: string): string | undefined =>
  new RegExp(`@${name}\\s+([^\\s*]+)`).exec(text)?.[1];

function runtimeOf(text: string, given: Options, typescript: CompilerOptions | undefined): unknown {
  const chosen = /@jsxRuntime\s+(classic|automatic)/.exec(text)?.[1] ?? given.runtime;
  if (chosen) return chosen;
  if (given.importSource || pragmaIn(text, 'jsxImportSource')) return 'automatic';
  if (given.pragma || pragmaIn(text, 'jsx')) return 'classic';
  return typescript?.jsx?.startsWith('react-jsx') || typescript?.jsxImportSource ? 'automatic' : 'classic';
}

/** Every default is spelt out, because Babel 7 and 8 differ in them. */
function jsxOptions({ source, typescript }: TranspileJob, given: Options): Options {
  const runtime = runtimeOf(source.text, given, typescript);
  const fromTsconfig =
    runtime === 'classic'
      ? { pragma: typescript?.jsxFactory, pragmaFrag: typescript?.jsxFragmentFactory }
      : { importSource: typescript?.jsxImportSource };
  const defined = Object.entries(fromTsconfig).filter(([, value]) => value);
  return { throwIfNamespace: false, ...Object.fromEntries(defined), ...given, runtime };
}

/** JSX calls `React.createElement`, so a module that has JSX and neither has nor declares `React` gets the import. */
const importReact: OwnPlugin = ({ types, template }) => ({
  visitor: {},
  pre({ path }) {
    const { node, scope } = path;
    const hasReact = scope.hasOwnBinding('React') || node.body.flatMap(declaredNames).includes('React');
    if (hasReact || node.sourceType !== 'module' || !hasJsx(types, node)) return;
    for (const added of path.unshiftContainer('body', template.statement.ast('import React from "react"')))
      scope.registerDeclaration(added);
  },
});

/** Babel refuses `<a>{...list}</a>`. It passes on whatever a child's braces hold, though, and so also a spread. */
const spreadChildren: OwnPlugin = ({ types }) => ({
  visitor: {},
  pre({ path }) {
    const asChild = (list: t.Expression): t.JSXExpressionContainer =>
      Object.assign(types.jsxExpressionContainer(list), { expression: types.spreadElement(list) });
    types.traverseFast(path.node, node => {
      if (node.type !== 'JSXElement' && node.type !== 'JSXFragment') return;
      if (!node.children.some(child => child.type === 'JSXSpreadChild')) return;
      node.children = node.children.map(child => (child.type === 'JSXSpreadChild' ? asChild(child.expression) : child));
      // The automatic runtime makes a list only of several children.
      if (types.react.buildChildren(node).length === 1) node.children.push(asChild(types.arrayExpression([])));
    });
  },
});

/** Completes the user's JSX plugin or preset, or adds one. Answers with the variables that the compiled JSX reads. */
export function addJsx(pipeline: Pipeline, job: TranspileJob): string[] {
  const { source, typescript } = job;
  const entry = findEntry(pipeline, JSX_ENTRY);
  const byDefault =
    entry?.[0] === 'transform-react-jsx-development' && !entry[1]?.pragma ? { runtime: 'automatic' } : {};
  const options = jsxOptions(job, { ...byDefault, ...entry?.[1] });
  const isClassic = options.runtime === 'classic';
  const factory = pragmaIn(source.text, 'jsx') ?? options.pragma;

  if (entry) {
    // Babel 8's preset would take React's development runtime wherever NODE_ENV is not set.
    entry[1] = entry[0] === 'react' ? { development: false, ...options } : options;
  } else if (isJsx(source.name)) {
    const isDevelopment = !isClassic && typescript?.jsx === 'react-jsxdev';
    pipeline.plugins.push([isDevelopment ? 'transform-react-jsx-development' : 'transform-react-jsx', options]);
    // With `"jsx": "react"`, tsc reads the global.
    if (isClassic && !factory && typescript?.jsx !== 'react') pipeline.plugins.push([importReact]);
  }

  if (entry || isJsx(source.name)) pipeline.plugins.push([spreadChildren]);

  if (!isJsx(source.name) || (!isClassic && typescript)) return [];
  const fragment = pragmaIn(source.text, 'jsxFrag') ?? options.pragmaFrag;
  return [factory, fragment].map(name => String(name ?? 'React'));
}
