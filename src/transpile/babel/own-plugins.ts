// The small Babel plugins that the loader adds to the user's.
import type * as t from '@babel/types';
import type { LostFacts } from '../types';
import { declaredNames } from '../typescript/syntax';
import { withTrueGlobals } from './globals';
import type { OwnPlugin, Path } from './types';

const hasKey = (member: t.Node, name: string): boolean =>
  'key' in member && member.key.type === 'Identifier' && member.key.name === name;

const hasStaticName = ({ body }: t.Class): boolean =>
  body.body.some(member => 'static' in member && member.static && hasKey(member, 'name'));

/** A function or a class that takes its name from what it is assigned to. */
function isAnonymous(types: typeof t, node: t.Node | undefined): boolean {
  if (types.isClass(node)) return !node.id && !hasStaticName(node);
  return types.isFunction(node) && !('id' in node && node.id);
}

/** `class A {}`, or `const A = class {}`. */
function namesClass(types: typeof t, node: t.Node): boolean {
  if (node.type === 'ClassDeclaration') return !hasStaticName(node);
  if (node.type !== 'VariableDeclarator' || node.id.type !== 'Identifier') return false;
  return node.init?.type === 'ClassExpression' && isAnonymous(types, node.init);
}

/** Notes what the transforms are about to erase. */
export const recordFacts =
  (facts: LostFacts): OwnPlugin =>
  ({ types }) => ({
    visitor: {},
    pre({ path }) {
      for (const [name, { kind, path: declaration }] of Object.entries(path.scope.bindings)) {
        const { node } = declaration;
        if (kind === 'let' || kind === 'const') facts.lexicalNames.push(name);
        if (namesClass(types, node)) facts.classNames.push(name);
      }
      const exported = path.node.body.find(node => node.type === 'ExportDefaultDeclaration');
      facts.anonymousDefault = isAnonymous(types, exported?.declaration);
    },
  });

/** Keeps the comments that a file starts with, such as its licence, above the helpers and imports that Babel adds. */
export const keepLeadingComments: OwnPlugin = () => ({
  visitor: {},
  post({ path: { node }, ast, code }) {
    const leading: t.Comment[] = [];
    for (const comment of ast.comments ?? []) {
      const isAfterCode = code.slice(leading[leading.length - 1]?.end ?? 0, comment.start).trim() !== '';
      if (isAfterCode || comment.value.includes('__PURE__')) break;
      leading.push(comment);
    }
    // Babel prints each comment once, where it first meets it.
    const first = node.directives[0] ?? node.body[0];
    if (first) first.leadingComments = [...leading, ...(first.leadingComments ?? [])];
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
        return types.memberExpression(types.identifier(holder), types.identifier(name));
      });
    },
  });

/** A script is never wrapped, so the variables that Babel adds at its top are globals. This keeps two files' apart. */
export const isolateAddedGlobals =
  (suffix: string): OwnPlugin =>
  () => {
    let written: string[];
    return {
      visitor: {},
      pre({ path }) {
        written = [...Object.keys(path.scope.bindings), ...path.node.body.flatMap(declaredNames)];
      },
      post({ path }) {
        if (path.node.sourceType !== 'script') return;
        path.scope.crawl();
        const added = Object.keys(path.scope.bindings).filter(name => name.startsWith('_') && !written.includes(name));
        for (const name of added) path.scope.rename(name, `${name}_${suffix}`);
      },
    };
  };

/** `@d class C {}` → `let C = @d class C {}`. Babel would give what `d` returns to this file alone, and not to other scripts. */
export const bindDecoratedClasses: OwnPlugin = ({ types }) => ({
  visitor: {
    Program({ node, scope }) {
      if (node.sourceType !== 'script') return;
      node.body = node.body.map(statement => {
        if (statement.type !== 'ClassDeclaration' || !statement.id || !statement.decorators?.length) return statement;
        const value: t.ClassExpression = { ...statement, type: 'ClassExpression' };
        const declarator = types.variableDeclarator(types.identifier(statement.id.name), value);
        return { ...types.variableDeclaration('let', [declarator]), loc: statement.loc };
      });
      scope.crawl();
    },
  },
});

/**
 * Babel 7 and 8 lower `export class k { k() { new k() } }` to code that reads an undeclared `_k`.
 * Minified libraries have such classes, lit-html among them. A computed key keeps Babel from naming the method.
 */
export const guardNamesakeMethods: OwnPlugin = ({ types }) => ({
  visitor: {
    Class({ node: { id, body } }) {
      for (const member of body.body) {
        if (!id || member.type !== 'ClassMethod' || member.computed || !hasKey(member, id.name)) continue;
        member.computed = true;
        member.key = types.binaryExpression('+', types.stringLiteral(''), types.stringLiteral(id.name));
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
    const call = ({ scope }: Path, name: string, ...texts: string[]): t.Node =>
      types.callExpression(
        template.expression.ast(withTrueGlobals(name, scope)),
        texts.map(text => types.stringLiteral(text)),
      );
    let power: string | undefined;
    program.traverse({
      BigIntLiteral(path) {
        const digits = String(path.node.value);
        const isKey = path.key === 'key' && !('computed' in path.parent && path.parent.computed);
        path.replaceWith(isKey ? types.stringLiteral(String(BigInt(digits))) : call(path, 'BigInt', digits));
      },
      RegExpLiteral(path) {
        const { pattern, flags } = path.node;
        if (/[^gim]/.test(flags) || /\(\?[^:=!]/.test(pattern)) path.replaceWith(call(path, 'RegExp', pattern, flags));
      },
      CallExpression({ node }) {
        // No location: Babel wrote this call, not the user.
        if (node.callee.loc || !types.matchesPattern(node.callee, 'Math.pow')) return;
        power ??= program.scope.generateUidIdentifier('power').name;
        node.callee = types.identifier(power);
      },
    });
    if (power)
      program.node.body.push(template.statement.ast(`function ${power}${withTrueGlobals(POWER, program.scope)}`));
  },
});

/** `Object.getPrototypeOf(async function () {}).constructor` is the only way to AsyncFunction, and lowering would lose it. */
export const keepAsyncConstructor: OwnPlugin = ({ types, template }) => ({
  visitor: {},
  pre({ path: program }) {
    program.traverse({
      Function(path) {
        const { node, parent } = path;
        const isEmpty = node.body.type === 'BlockStatement' && !node.body.body.length;
        if (!node.async || node.generator || !isEmpty) return;
        const isInspected =
          parent.type === 'CallExpression'
            ? types.matchesPattern(parent.callee, 'Object.getPrototypeOf')
            : parent.type === 'MemberExpression' && types.isIdentifier(parent.property, { name: 'constructor' });
        if (isInspected) path.replaceWith(template.expression.ast(withTrueGlobals(NATIVE_ASYNC_FUNCTION, path.scope)));
      },
    });
  },
});

/** An old engine, or a policy against eval, leaves a plain function. */
const NATIVE_ASYNC_FUNCTION =
  '(function () { try { return Function("return async function () {}")(); } catch (error) { return function () {}; } })()';
