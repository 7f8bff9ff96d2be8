// `emitDecoratorMetadata`: the types of what is decorated, as constructors.
import type * as t from '@babel/types';
import type { Path } from '../babel/types';
import { callHelper, type Context, dottedName, valueIfAny } from './context';
import { isTypeSpecifier } from './exports';
import {
  constructorOf,
  declaredNames,
  enumMembers,
  layersOf,
  type Parameter,
  parametersOf,
  partsOf,
  requiredBy,
} from './syntax';

/** The decorators that record types. */
export interface Metadata {
  ofClass(path: Path<t.Class>): t.Expression[];
  ofMember(
    path: Path<t.Class>,
    member: t.ClassMethod | t.ClassProperty | t.ClassAccessorProperty,
    accessors: t.ClassMethod[],
  ): t.Expression[];
  /** Adds the imports that the types need. */
  finish(): void;
}

/** A global constructor's name, `undefined`, or a dotted name whose value tells at run time. */
type Design = string | { name: string[] };

/** The declarations of each name that a type may refer to. */
type Declarations = (name: string) => t.Node[];

const BY_NODE_TYPE: Record<string, string | undefined> = {
  TSVoidKeyword: 'undefined',
  TSUndefinedKeyword: 'undefined',
  TSNullKeyword: 'undefined',
  TSNeverKeyword: 'undefined',
  TSFunctionType: 'Function',
  TSConstructorType: 'Function',
  TSArrayType: 'Array',
  TSTupleType: 'Array',
  TSBooleanKeyword: 'Boolean',
  BooleanLiteral: 'Boolean',
  TSStringKeyword: 'String',
  StringLiteral: 'String',
  TemplateLiteral: 'String',
  TSTemplateLiteralType: 'String',
  TSNumberKeyword: 'Number',
  NumericLiteral: 'Number',
  TSBigIntKeyword: 'BigInt',
  BigIntLiteral: 'BigInt',
  TSSymbolKeyword: 'Symbol',
};

interface Lookup {
  declarations: Declarations;
  strictNullChecks: boolean;
  /** The aliases and type parameters that are being followed. */
  following: t.Node[];
}

function commonDesign(designs: Design[]): Design {
  const [first = 'undefined'] = designs;
  const key = (design: Design): string => (typeof design === 'string' ? design : design.name.join('.'));
  return designs.every(design => key(design) === key(first)) ? first : 'Object';
}

function designOf(type: t.Node | null | undefined, lookup: Lookup): Design {
  const ofAll = (types: t.Node[]): Design => {
    const isLeftOut = ({ type }: t.Node): boolean =>
      type === 'TSNeverKeyword' || (!lookup.strictNullChecks && /^TS(Null|Undefined)Keyword$/.test(type));
    return commonDesign(types.filter(one => !isLeftOut(one)).map(one => designOf(one, lookup)));
  };
  switch (type?.type) {
    case 'TSTypeAnnotation':
    case 'TSParenthesizedType':
      return designOf(type.typeAnnotation, lookup);
    case 'TSTypeOperator':
      return type.operator === 'readonly' ? designOf(type.typeAnnotation, lookup) : 'Object';
    case 'TSLiteralType':
      return designOf(type.literal.type === 'UnaryExpression' ? type.literal.argument : type.literal, lookup);
    case 'TSTypePredicate':
      return type.asserts ? 'undefined' : 'Boolean';
    case 'TSUnionType':
    case 'TSIntersectionType':
      return ofAll(type.types);
    case 'TSConditionalType':
      return ofAll([type.trueType, type.falseType]);
    case 'TSTypeReference':
      return designOfName(partsOf(type.typeName), lookup);
    default:
      return BY_NODE_TYPE[type?.type ?? ''] ?? 'Object';
  }
}

function designOfEnum(node: t.TSEnumDeclaration, memberName: string | undefined): Design {
  const members = enumMembers(node).filter(({ id }) => !memberName || partsOf(id)[0] === memberName);
  const isText = (member: t.TSEnumMember): boolean => BY_NODE_TYPE[member.initializer?.type ?? ''] === 'String';
  return members.length ? commonDesign(members.map(member => (isText(member) ? 'String' : 'Number'))) : 'Number';
}

function designOfName(name: string[], lookup: Lookup): Design {
  const [first = '', ...rest] = name;
  const found = lookup.declarations(first);
  const node = found.find(({ type }) => type === 'ClassDeclaration') ?? found[0];
  if (!node) return first === 'ReadonlyArray' ? 'Array' : { name };
  if (lookup.following.includes(node)) return 'Object';
  const inner = { ...lookup, following: [...lookup.following, node] };
  if (node.type === 'TSEnumDeclaration') return designOfEnum(node, rest[0]);
  if (node.type === 'TSImportEqualsDeclaration')
    return designOfName([...partsOf(node.moduleReference), ...rest], inner);
  if (rest.length) return { name };
  if (node.type === 'TSInterfaceDeclaration')
    return node.body.body.some(({ type }) => type === 'TSCallSignatureDeclaration') ? 'Function' : 'Object';
  if (node.type !== 'TSTypeAliasDeclaration' && node.type !== 'TSTypeParameter') return { name };
  // tsc gives a class only under its own name.
  const design = designOf(node.type === 'TSTypeParameter' ? node.constraint : node.typeAnnotation, inner);
  if (typeof design === 'string') return design;
  return /^(Array|Function)$/.test(design.name.join('.')) ? design : 'Object';
}

const annotationOf = (node: t.Node): t.Node | null | undefined =>
  'typeAnnotation' in node ? node.typeAnnotation : undefined;

function parameterType(parameter: Parameter): t.Node | null | undefined {
  const annotation = layersOf(parameter).map(annotationOf).find(Boolean);
  if (parameter.type !== 'RestElement') return annotation;
  const list = annotation && annotationOf(annotation);
  if (list?.type === 'TSArrayType') return list.elementType;
  const { typeParameters, typeArguments = typeParameters } = (list ?? {}) as Record<
    string,
    t.TSTypeParameterInstantiation | undefined
  >;
  return typeArguments?.params[0];
}

/** The types that a file declares, each with the stretch of text in which its name is known. */
function typeDeclarations({ types, program }: Context): (place: t.Node) => Declarations {
  const all: { name: string; node: t.Node; owner: t.Node }[] = [];
  types.traverseFast(program.node, owner => {
    if ('typeParameters' in owner && owner.typeParameters?.type === 'TSTypeParameterDeclaration') {
      for (const node of owner.typeParameters.params) {
        const name = node.name as string | t.Identifier;
        all.push({ name: typeof name === 'string' ? name : name.name, node, owner });
      }
    }
    if (owner.type !== 'Program' && owner.type !== 'BlockStatement' && owner.type !== 'TSModuleBlock') return;
    for (const statement of owner.body) {
      const node = ('declaration' in statement && statement.declaration) || statement;
      const isType = /^(ClassDeclaration|TS(Interface|TypeAlias|Enum|ImportEquals)Declaration)$/.test(node.type);
      if (isType && !requiredBy(node)) all.push(...declaredNames(node).map(name => ({ name, node, owner })));
    }
  });
  return place => name => {
    const contains = ({ start, end }: t.Node): boolean =>
      Number(start) <= Number(place.start) && Number(place.end) <= Number(end);
    const visible = all.filter(entry => entry.name === name && contains(entry.owner));
    const innermost = visible[visible.length - 1]?.owner;
    return visible.filter(({ owner }) => owner === innermost).map(({ node }) => node);
  };
}

/**
 * An imported name may be an interface, which no module exports. So it is read from an `import * as` of its own,
 * where a missing name is no fault.
 */
function importedTypes(context: Context): { read(path: Path, name: string[]): string[] | undefined; finish(): void } {
  const { types, program } = context;
  const namespaces = new Map<t.ImportDeclaration, t.Identifier>();
  const imports = program.node.body.filter(node => node.type === 'ImportDeclaration');
  return {
    read(path, [first = '', ...rest]) {
      const declaration = imports.find(node => declaredNames(node).includes(first));
      const specifier = declaration?.specifiers.find(({ local }) => local.name === first);
      const isShadowed = path.scope.getBinding(first)?.kind === 'let';
      if (!declaration || !specifier || isShadowed) return [first, ...rest];
      if (declaration.importKind === 'type' || isTypeSpecifier(specifier)) return undefined;
      const imported = specifier.type === 'ImportSpecifier' ? partsOf(specifier.imported)[0] : 'default';
      if (specifier.type === 'ImportNamespaceSpecifier' || !imported) return [first, ...rest];
      const namespace = namespaces.get(declaration) ?? program.scope.generateUidIdentifier('types');
      namespaces.set(declaration, namespace);
      return [namespace.name, imported, ...rest];
    },
    finish() {
      const { body } = program.node;
      for (const [declaration, id] of namespaces) {
        const source = types.stringLiteral(declaration.source.value);
        body.splice(
          body.indexOf(declaration) + 1,
          0,
          types.importDeclaration([types.importNamespaceSpecifier(id)], source),
        );
      }
    },
  };
}

/** Call it before the file's types are dropped. */
export function createMetadata(context: Context): Metadata {
  const { types, options } = context;
  if (!options?.emitDecoratorMetadata) return { ofClass: () => [], ofMember: () => [], finish() {} };
  const declarationsAt = typeDeclarations(context);
  const imported = importedTypes(context);

  const valueOf = (path: Path, type: t.Node | null | undefined): t.Expression => {
    const lookup = {
      declarations: declarationsAt(type ?? path.node),
      strictNullChecks: options.strictNullChecks,
      following: [],
    };
    const design = designOf(type, lookup);
    if (typeof design === 'string') return types.identifier(design);
    const name = imported.read(path, design.name);
    return name
      ? callHelper(context, 'designType', valueIfAny(context, dottedName(context, name)))
      : types.identifier('Object');
  };
  const entry = (key: string, value: t.Expression): t.Expression =>
    callHelper(context, 'metadata', types.stringLiteral('design:' + key), value);
  const parameterTypes = (path: Path, method: t.ClassMethod): t.Expression =>
    entry(
      'paramtypes',
      types.arrayExpression(parametersOf(method).map(parameter => valueOf(path, parameterType(parameter)))),
    );

  return {
    finish: imported.finish,
    ofClass(path) {
      const constructor = constructorOf(path.node);
      return constructor ? [parameterTypes(path, constructor)] : [];
    },
    ofMember(path, member, accessors) {
      if (member.type !== 'ClassMethod') return [entry('type', valueOf(path, member.typeAnnotation))];
      if (accessors.length) {
        const setter = accessors.find(({ kind }) => kind === 'set');
        const [parameter] = setter ? parametersOf(setter) : [];
        const type =
          (parameter && parameterType(parameter)) ?? accessors.find(({ kind }) => kind === 'get')?.returnType;
        return [entry('type', valueOf(path, type)), parameterTypes(path, setter ?? member)];
      }
      const returned = member.returnType
        ? valueOf(path, member.returnType)
        : types.identifier(member.async ? 'Promise' : 'undefined');
      return [entry('type', types.identifier('Function')), parameterTypes(path, member), entry('returntype', returned)];
    },
  };
}
