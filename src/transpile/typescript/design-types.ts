// The constructor that stands for a type in decorator metadata, as far as one file can tell.
import type * as t from '@babel/types';
import type { FileContext } from './context';
import { declaredNames, enumMembers, partsOf, requiredBy } from './syntax';

/** A global constructor's name, `undefined`, or a dotted name whose value tells at run time. */
type Design = string | { name: string[] };

/** The declarations of each name that a type may refer to. */
type TypeDeclarations = (name: string) => t.Node[];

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

interface TypeLookup {
  declarations: TypeDeclarations;
  strictNullChecks: boolean;
  /** The aliases and type parameters that are being followed. */
  following: t.Node[];
}

function commonDesign(designs: Design[]): Design {
  const [first = 'undefined'] = designs;
  const key = (design: Design): string => (typeof design === 'string' ? design : design.name.join('.'));
  return designs.every(design => key(design) === key(first)) ? first : 'Object';
}

export function designOf(type: t.Node | null | undefined, lookup: TypeLookup): Design {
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

function designOfName(name: string[], lookup: TypeLookup): Design {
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

/** The types that a file declares, each with the stretch of text in which its name is known. */
export function typeDeclarations({ types, program }: FileContext): (place: t.Node) => TypeDeclarations {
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
