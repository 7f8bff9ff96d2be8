// What can be said of a format without a parser.
import type { FormatName, ParseOptions } from './types';

/** Its code is the body of a record, which the runtime links. RequireJS links the others. */
export const hasRecord = (format: FormatName): boolean => ['esm', 'json', 'css', 'style'].includes(format);

/** The ES modules and JSON of the application, under these options, become ordinary `define` calls. */
export const writesPlainAmd = ({ interop, inPackage }: Pick<ParseOptions, 'interop' | 'inPackage'>): boolean =>
  (interop === 'babel' || interop === 'typescript') && !inPackage;
/** Its code is a script, which runs as it stands. That of the others is a function. */
export const isScript = (format: FormatName): boolean => format === 'amd' || format === 'script';
