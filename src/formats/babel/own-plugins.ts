// The small Babel plugins that the loader adds to the user's.
import type { LostFacts } from '../types';
import type { BabelNode, BabelPath, OwnPlugin } from './types';

/** Notes what the transforms are about to erase. */
export const recordFacts =
  (facts: LostFacts): OwnPlugin =>
  () => ({
    visitor: {},
    pre({ path }) {
      const hasStaticName = (node: BabelNode): boolean =>
        ((node.body as BabelNode).body as BabelNode[]).some(
          member => member.static && (member.key as BabelNode | undefined)?.name === 'name',
        );
      for (const [name, { kind, path: declaration }] of Object.entries(path.scope.bindings)) {
        if (kind === 'let' || kind === 'const') facts.lexicalNames.push(name);
        if (declaration.node.type === 'ClassDeclaration' && !hasStaticName(declaration.node))
          facts.classNames.push(name);
      }
      const value = (path.node.body as BabelNode[]).find(node => node.type === 'ExportDefaultDeclaration')
        ?.declaration as BabelNode | undefined;
      facts.anonymousDefault =
        !!value && !value.id && (/Function/.test(value.type) || (/^Class/.test(value.type) && !hasStaticName(value)));
    },
  });

/** Has helpers read from the global `holder`, and lists their names. */
export const shareHelpers =
  (holder: string, names: Set<string>): OwnPlugin =>
  ({ types }) => ({
    visitor: {},
    pre(file) {
      file.set('helperGenerator', (name: string) => {
        names.add(name);
        return types.memberExpression!(types.identifier!(holder), types.identifier!(name));
      });
    },
  });

/** A script is never wrapped, so the variables that Babel adds at its top are globals. This keeps two files' apart. */
export const isolateAddedGlobals =
  (suffix: string): OwnPlugin =>
  () => {
    let own: string[];
    return {
      visitor: {},
      pre({ path }) {
        own = Object.keys(path.scope.bindings);
      },
      post({ path }) {
        if (path.node.sourceType !== 'script') return;
        path.scope.crawl();
        for (const name of Object.keys(path.scope.bindings))
          if (name.startsWith('_') && !own.includes(name)) path.scope.rename(name, `${name}_${suffix}`);
      },
    };
  };

/** JSX calls `React.createElement`, so a module that has JSX and no `React` gets the import. */
export const importReact: OwnPlugin = ({ template }) => ({
  visitor: {},
  pre({ path }) {
    let hasJsx = false;
    path.traverse({ 'JSXElement|JSXFragment': () => void (hasJsx = true) });
    if (hasJsx && path.node.sourceType === 'module' && !path.scope.hasBinding('React', true)) {
      path.scope.registerDeclaration(
        path.unshiftContainer('body', template.statement.ast('import React from "react"'))[0]!,
      );
    }
  },
});

/**
 * Babel 7 and 8 lower `export class k { k() { new k() } }` to code that reads an undeclared `_k`.
 * Minified libraries have such classes, lit-html among them. A computed key keeps Babel from naming the method.
 */
export const guardNamesakeMethods: OwnPlugin = ({ types }) => ({
  visitor: {
    Class({ node }: BabelPath) {
      const name = (node.id as BabelNode | null)?.name;
      for (const member of (node.body as BabelNode).body as BabelNode[]) {
        if (name && member.type === 'ClassMethod' && !member.computed && (member.key as BabelNode).name === name)
          Object.assign(member, {
            computed: true,
            key: types.binaryExpression!('+', types.stringLiteral!(''), types.stringLiteral!(name)),
          });
      }
    },
  },
});

const POWER = `(a, b) {
  if (typeof a !== "bigint" || typeof b !== "bigint") return Math.pow(a, b);
  if (b < 0) throw new RangeError("Exponent must be non-negative");
  for (var result = BigInt(1), two = BigInt(2); b; b /= two) { if (b % two) result *= a; if (b > 1) a *= a; }
  return result;
}`;

/** What `preset-env` leaves that an old parser refuses: BigInt literals and the newest regular expressions. It also mends `**` for BigInt. */
export const lowerLiterals: OwnPlugin = ({ types, template }) => ({
  visitor: {},
  post({ path: program }) {
    const call = (name: string, ...texts: string[]): BabelNode =>
      types.callExpression!(
        types.identifier!(name),
        texts.map(text => types.stringLiteral!(text)),
      );
    let power: BabelNode | undefined;
    program.traverse({
      BigIntLiteral(path) {
        const digits = String(path.node.value);
        const { key, computed } = (path as BabelPath & { parent: BabelNode }).parent;
        path.replaceWith(
          key === path.node && !computed ? types.stringLiteral!(String(BigInt(digits))) : call('BigInt', digits),
        );
      },
      RegExpLiteral(path) {
        const { pattern, flags } = path.node as BabelNode & { pattern: string; flags: string };
        if (/[^gim]/.test(flags) || /\(\?[^:=!]/.test(pattern)) path.replaceWith(call('RegExp', pattern, flags));
      },
      CallExpression(path) {
        const callee = path.get('callee');
        // No location: Babel wrote this call, not the user.
        if (!callee.node.loc && callee.matchesPattern('Math.pow'))
          callee.replaceWith({ ...(power ??= program.scope.generateUidIdentifier('power')) });
      },
    });
    if (power) (program.node.body as BabelNode[]).push(template.statement.ast(`function ${power.name}${POWER}`));
  },
});
