// The Babel plugin that gives TypeScript the meaning that tsc gives it. Babel's own then strips the types that are left.
import type * as t from '@babel/types';
import type { OwnPlugin, Path } from '../babel/types';
import { factsOfSourceFile, refuseAmbientConstEnums } from './ambient';
import type { FileContext, FileSettings } from './context';
import { reduceToConstEnums } from './declaration-file';
import { takeLegacyDecorators } from './decorators';
import { addAmdDirectives, addReferences } from './directives';
import { lowerEnum } from './enums';
import { declareGlobalsWithVar, makeMethodsEnumerable, targetsEs5 } from './es5';
import { defineAssignedExports, lowerExports } from './exports';
import { dropTypeMembers, lowerAutoAccessors, lowerFields } from './fields';
import { dropUnreadAliases, elideImports, hasJsx, lowerRequires } from './imports';
import { keepKeyOrder } from './member-keys';
import { createMetadata, type Metadata } from './metadata';
import { qualifyNamespaceMembers } from './namespace-members';
import { lowerNamespaces } from './namespaces';
import { parserFor } from './parse';
import { isAmbient, isModuleStatement } from './syntax';

function lowerClasses(context: FileContext, metadata: Metadata): void {
  const classes: Path<t.Class>[] = [];
  context.program.traverse({ Class: path => void classes.push(path) });
  // Inner classes first, while the code around them is still where it was.
  for (const path of classes.reverse()) {
    if (isAmbient(path.node)) continue;
    const isLegacy = context.options?.experimentalDecorators;
    const applyDecorators = isLegacy ? takeLegacyDecorators(context, path, metadata) : undefined;
    dropTypeMembers(context, path.node);
    if (isLegacy) lowerAutoAccessors(context, path);
    lowerFields(context, path);
    keepKeyOrder(context, path.node);
    if (targetsEs5(context)) makeMethodsEnumerable(context, path.node);
    applyDecorators?.();
  }
  metadata.finish();
}

/** Babel also takes a file for a module by an `export` inside a namespace. */
function isModule({ types, program, options, isDeclarationFile }: FileContext): boolean {
  const { body, sourceType, extra } = program.node;
  if (isDeclarationFile || options?.moduleDetection === 'force' || body.some(isModuleStatement)) return true;
  const importsJsxRuntime = options?.moduleDetection === 'auto' && options.jsx?.startsWith('react-jsx');
  if (importsJsxRuntime && hasJsx(types, program.node)) return true;
  if (sourceType === 'script') return false;
  const hasOwnModuleSyntax = body.some(({ type }) => /^TS(Module|ImportEquals)Declaration$/.test(type));
  let readsMeta = false;
  types.traverseFast(program.node, node => {
    readsMeta ||= node.type === 'MetaProperty' && node.meta.name === 'import';
  });
  return !hasOwnModuleSyntax || readsMeta || !!extra?.topLevelAwait;
}

function markKind({ types, program, options }: FileContext): void {
  const { body, directives, sourceType } = program.node;
  if (sourceType === 'module') {
    if (!body.some(isModuleStatement)) body.push(types.exportNamedDeclaration());
  } else if (options?.alwaysStrict && !directives.some(({ value }) => value.value === 'use strict')) {
    directives.unshift(types.directive(types.directiveLiteral('use strict')));
  }
}

function lowerProgram(context: FileContext): void {
  const { node, scope } = context.program;
  node.sourceType = isModule(context) ? 'module' : 'script';
  if (context.isDeclarationFile) {
    reduceToConstEnums(context);
  } else {
    refuseAmbientConstEnums(context);
    context.facts.ambient = factsOfSourceFile(context);
  }
  const metadata = createMetadata(context);

  defineAssignedExports(context);
  lowerExports(context);
  lowerRequires(context);
  const blocks = lowerNamespaces(context);
  if (blocks.size) scope.crawl();
  lowerClasses(context, metadata);
  if (targetsEs5(context) && node.sourceType === 'script') declareGlobalsWithVar(context);
  scope.crawl();
  if (blocks.size) {
    qualifyNamespaceMembers(context, blocks);
    scope.crawl();
  }
  elideImports(context);
  dropUnreadAliases(context);
  if (node.sourceType === 'module' && !context.isDeclarationFile) addAmdDirectives(context);
  if (context.options?.outFile && !context.isDeclarationFile) addReferences(context);
  markKind(context);
}

export const typeScriptPlugin =
  (settings: FileSettings): OwnPlugin =>
  ({ types, template }) => {
    let context: FileContext;
    return {
      parserOverride: parserFor(types, !!settings.options?.experimentalDecorators),
      visitor: {
        Program(program) {
          context = {
            ...settings,
            types,
            template,
            program,
            helpers: new Map(),
            enumOwners: new Map(),
            aliases: new Set(),
          };
          lowerProgram(context);
        },
        // Each in its turn, so that a plugin of the user's may take it first.
        TSEnumDeclaration(path) {
          if (!path.node.declare) lowerEnum(context, path);
        },
      },
    };
  };
