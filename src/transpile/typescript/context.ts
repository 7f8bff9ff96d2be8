// What the steps of lowering one TypeScript file share.
import type * as t from '@babel/types';
import { withTrueGlobals } from '../babel/globals';
import type { Path, PluginApi } from '../babel/types';
import type { CompilerOptions, LostFacts } from '../types';

export interface FileSettings {
  text: string;
  isDeclarationFile: boolean;
  /** Absent where there is no tsconfig.json. */
  options?: CompilerOptions;
  /** Babel's `onlyRemoveTypeImports`. */
  keepsImports: boolean;
  /** Babel 7's `allowDeclareFields: false`. */
  dropsBareFields: boolean;
  /** The variables that JSX is about to read, such as `React`. */
  jsxNames: string[];
  /** No other plugin lowers classes, so code may stay on its line by means of the newest syntax. */
  keepsClasses: boolean;
  facts: LostFacts;
}

export interface FileContext extends FileSettings, PluginApi {
  program: Path<t.Program>;
  /** The functions that the output calls, by the names that they have in it. */
  helpers: Map<TypeScriptHelper, string>;
  /** For an enum that a namespace exports, that namespace's variable. */
  enumOwners: Map<t.Node, string>;
  /** The `var a = b.c` that stands for each `import a = b.c`. */
  aliases: Set<t.Node>;
}

/** ES5, and appended to the file, where they move no line. */
const HELPERS = {
  attempt: `(read) { try { return read(); } catch (error) {} }`,

  enumMember: `(members, name, value) {
    members[name] = value;
    if (typeof value !== "string") members[value] = name;
  }`,

  enumerateMethods: `(constructor) {
    [constructor, constructor.prototype].forEach(function (home) {
      Object.getOwnPropertyNames(home).forEach(function (key) {
        var value = Object.getOwnPropertyDescriptor(home, key).value;
        if (typeof value === "function" && key !== "constructor") Object.defineProperty(home, key, { enumerable: true });
      });
    });
  }`,

  // A library such as reflect-metadata may bring a way of its own to apply them.
  decorateClass: `(decorators, value) {
    if (typeof Reflect === "object" && Reflect.decorate) return Reflect.decorate(decorators, value);
    return decorators.reduceRight(function (current, decorator) {
      return (decorator && decorator(current)) || current;
    }, value);
  }`,

  decorateMember: `(decorators, home, key, isField) {
    var descriptor = isField ? undefined : Object.getOwnPropertyDescriptor(home, key);
    if (typeof Reflect === "object" && Reflect.decorate) descriptor = Reflect.decorate(decorators, home, key, descriptor);
    else descriptor = decorators.reduceRight(function (current, decorator) {
      return (decorator && decorator(home, key, current)) || current;
    }, descriptor);
    if (descriptor) Object.defineProperty(home, key, descriptor);
  }`,

  decorateParameter: `(index, decorator) { return function (home, key) { decorator(home, key, index); }; }`,

  metadata: `(key, value) {
    return typeof Reflect === "object" && Reflect.metadata ? Reflect.metadata(key, value) : undefined;
  }`,

  // A name from another file is a class, an enum, or a type with no value.
  designType: `(value) {
    if (typeof value === "function") return value;
    var kinds = Object.keys(Object(value))
      .filter(function (key) { return String(Number(key)) !== key; })
      .map(function (key) { return typeof value[key]; });
    var kind = kinds.every(function (other) { return other === kinds[0]; }) && kinds[0];
    return { number: Number, string: String }[kind] || Object;
  }`,
};

type TypeScriptHelper = keyof typeof HELPERS;

export function callHelper(context: FileContext, name: TypeScriptHelper, ...values: t.Expression[]): t.CallExpression {
  const { types, template, program, helpers } = context;
  let local = helpers.get(name);
  if (!local) {
    local = program.scope.generateUidIdentifier(name).name;
    helpers.set(name, local);
    program.node.body.push(template.statement.ast(`function ${local}${withTrueGlobals(HELPERS[name], program.scope)}`));
  }
  return types.callExpression(types.identifier(local), values);
}

/** ['a', 'b'] → `a.b` */
export function dottedName({ types }: FileContext, [first, ...rest]: string[]): t.Expression {
  if (!first) throw new Error('Expected a name.');
  return rest.reduce<t.Expression>(
    (object, name) => types.memberExpression(object, types.identifier(name)),
    types.identifier(first),
  );
}

/** The value of a name, or `undefined` where it turns out to be only a type. */
export const valueIfAny = (context: FileContext, name: t.Expression): t.Expression =>
  callHelper(context, 'attempt', context.template.expression.ast`function () { return ${name}; }`);

/** Gives a new node the place of the one that it stands for, so that it is written on that line. */
export function placedAt<Node extends t.Node>(original: t.Node, node: Node): Node {
  node.loc = original.loc;
  return node;
}

/** `export { local as exported }` */
export const exportOf = ({ types }: FileContext, local: string, exported = local): t.Statement =>
  types.exportNamedDeclaration(null, [types.exportSpecifier(types.identifier(local), types.identifier(exported))]);
