// Babel's parser refuses some code that tsc accepts. It can get over most of it, when asked to.
import type * as t from '@babel/types';
import type { Options, ParserOverride } from '../babel/types';
import { isModuleStatement } from './syntax';

const ACCEPTED_BY_TSC = [
  // `module A {}`, the old word for a namespace.
  'InlineModuleDeclarationMustUseString',
];

/** On parameters, and on `declare` and `abstract` fields. */
const LEGACY_DECORATORS = ['UnsupportedParameterDecorator', 'DecoratorAbstractMethod'];

const offsetOf = (error: unknown): number => Object(error).pos ?? Infinity;

export const parserFor =
  (hasLegacyDecorators: boolean): ParserOverride =>
  (text, options, parse) => {
    const accepted = hasLegacyDecorators ? [...ACCEPTED_BY_TSC, ...LEGACY_DECORATORS] : ACCEPTED_BY_TSC;
    function read(changes: Options): t.File {
      const file = parse(text, { ...options, ...changes });
      // A script may have `export` inside a namespace.
      const isScript = !file.program.body.some(isModuleStatement);
      const isAccepted = (reason: string): boolean =>
        accepted.includes(reason) || (isScript && reason === 'ImportOutsideModule');
      const error = file.errors.find(({ reasonCode }) => !isAccepted(reasonCode));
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
