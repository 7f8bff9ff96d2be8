// What can be said of a format without a parser.
import { isDialect } from '../syntax/languages';
import type { Source } from '../syntax/types';
import { linkingFor } from './linking';
import type { FormatName, ParseOptions } from './types';

/** Its code is the body of a record, which the runtime links. RequireJS links the others. */
export const hasRecord = (format: FormatName): boolean => ['esm', 'json', 'css', 'style', 'asset'].includes(format);

/** Its code is a script, which runs as it stands. That of the others is a function. */
export const isScript = (format: FormatName): boolean => format === 'amd' || format === 'script';

/** A guess, which only decides what is tried first. */
export const looksLikeModule = (text: string): boolean => /(?:^|[;}])[ \t]*(?:import[\s{*"']|export[\s{*])/m.test(text);

/** A shorter text is parsed sooner than it is skimmed. */
export const isWorthSkimming = (text: string): boolean => text.length >= 16384;

/** Whatever its format, it goes through Babel. */
export const needsBabel = ({ name, type }: Source, { babel }: ParseOptions): boolean =>
  !type && (isDialect(name) || !!babel);

/** If it is an ES module, then it is a plain one: it needs nothing but to be parsed and lowered to a record. */
export function mayBePlainModule(source: Source, options: ParseOptions): boolean {
  const { type, text, invalidAt } = source;
  if (type || invalidAt !== undefined || isWorthSkimming(text) || needsBabel(source, options)) return false;
  if (options.inPackage || !linkingFor(options).bindsNames) return false;
  return (
    looksLikeModule(text) && !/NODE_ENV|sourceMappingURL|new\s+URL\b[^]*\.meta|meta\.glob|\.module\.css/.test(text)
  );
}
