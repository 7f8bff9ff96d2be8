// `emitDecoratorMetadata`: the types of what is decorated, as constructors.
import type * as t from '@babel/types';
import type { Path } from '../babel/types';
import { callHelper, type FileContext, dottedName, valueIfAny } from './context';
import { designOf, typeDeclarations } from './design-types';
import { isTypeSpecifier } from './exports';
import { constructorOf, declaredNames, layersOf, type MethodParameter, parametersOf, partsOf } from './syntax';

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

const annotationOf = (node: t.Node): t.Node | null | undefined =>
  'typeAnnotation' in node ? node.typeAnnotation : undefined;

function parameterType(parameter: MethodParameter): t.Node | null | undefined {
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

/**
 * An imported name may be an interface, which no module exports. So it is read from an `import * as` of its own,
 * where a missing name is no fault.
 */
function importedTypes(context: FileContext): {
  read(path: Path, name: string[]): string[] | undefined;
  finish(): void;
} {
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
export function createMetadata(context: FileContext): Metadata {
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
