// What can be said of a format without a parser.
import type { FormatName } from './types';

/** Its code is the body of a record, which the runtime links. RequireJS links the others. */
export const hasRecord = (format: FormatName): boolean => ['esm', 'json', 'css', 'style'].includes(format);

/** Its code is a script, which runs as it stands. That of the others is a function. */
export const isScript = (format: FormatName): boolean => format === 'amd' || format === 'script';
