// Babel's parser refuses some code that tsc accepts. It can get over most of it, when asked to.
import type * as t from '@babel/types';
import { messageOf } from '../../runtime/errors';
import type { Options, ParserOverride, PluginApi } from '../babel/types';
import { decoratorsOf, isModuleStatement } from './syntax';
import { renameTypesLikeValues } from './type-imports';

type Types = PluginApi['types'];

const ACCEPTED_BY_TSC = [
  // `module A {}`, the old word for a namespace.
  'InlineModuleDeclarationMustUseString',
];

/** On parameters, and on `declare` and `abstract` fields. */
const LEGACY_DECORATORS = ['UnsupportedParameterDecorator', 'DecoratorAbstractMethod'];

const offsetOf = (error: unknown): number => Object(error).pos ?? Infinity;

const parserOfGrammars =
  (types: Types, hasLegacyDecorators: boolean): ParserOverride =>
  (text, options, parse) => {
    const accepted = hasLegacyDecorators ? [...ACCEPTED_BY_TSC, ...LEGACY_DECORATORS] : ACCEPTED_BY_TSC;
    function read(changes: Options): t.File {
      const file = parse(text, { ...options, ...changes });
      // A script may have `export` inside a namespace.
      const isScript = !file.program.body.some(isModuleStatement);
      const isAccepted = (reason: string): boolean =>
        accepted.includes(reason) || (isScript && reason === 'ImportOutsideModule');
      const renamed = renameTypesLikeValues(types, file.program);
      const isRenamed = (error: { reasonCode: string }): boolean =>
        error.reasonCode === 'VarRedeclaration' && renamed.some(name => messageOf(error).includes(`'${name}'`));
      const error = file.errors.find(found => !isAccepted(found.reasonCode) && !isRenamed(found));
      if (error) throw error;
      return file;
    }

    // Only the legacy grammar has `@a().b`, and only the standard one `export @d class` and `@d [key]`.
    const grammars = hasLegacyDecorators
      ? ['decorators-legacy', 'decorators'].map(name => [...options.plugins, name, 'decoratorAutoAccessors'])
      : [options.plugins];
    const attempts = grammars.flatMap(plugins => [
      { plugins },
      { plugins, errorRecovery: true },
      { plugins, errorRecovery: true, sourceType: 'script' },
    ]);
    let furthest: unknown;
    for (const attempt of attempts) {
      try {
        return read(attempt);
      } catch (error) {
        if (!furthest || offsetOf(error) > offsetOf(furthest)) furthest = error;
      }
    }
    throw furthest;
  };

/** Makes a rest parameter of the decorated one whose `...` stood at `offset`. Answers with whether there was one. */
function restoreRestParameter(types: Types, file: t.File, offset: number): boolean {
  let isRestored = false;
  types.traverseFast(file, node => {
    if (node.type !== 'ClassMethod') return;
    const last = node.params.at(-1);
    const decorators = last ? decoratorsOf(last) : [];
    const hadDots = (decorators.at(-1)?.end ?? Infinity) <= offset && offset < (last?.end ?? 0);
    if (!hadDots || !(types.isIdentifier(last) || types.isArrayPattern(last) || types.isObjectPattern(last))) return;
    const rest = types.restElement({ ...last, decorators: null, typeAnnotation: null });
    node.params.splice(-1, 1, Object.assign(rest, { decorators, typeAnnotation: last.typeAnnotation }));
    isRestored = true;
  });
  return isRestored;
}

export function parserFor(types: Types, hasLegacyDecorators: boolean): ParserOverride {
  const read = parserOfGrammars(types, hasLegacyDecorators);
  // No grammar has `m(@d ...rest)`, so that is read without its dots.
  const readWithRestParameters: ParserOverride = (text, options, parse) => {
    try {
      return read(text, options, parse);
    } catch (error) {
      const offset = offsetOf(error);
      const before = text.slice(0, offset);
      if (!text.startsWith('...', offset) || !/(@[\w$.]+|\))$/.test(before.trimEnd().slice(-200))) throw error;
      const file = readWithRestParameters(`${before}   ${text.slice(offset + 3)}`, options, parse);
      if (!restoreRestParameter(types, file, offset)) throw error;
      return file;
    }
  };
  return readWithRestParameters;
}
