// What can be said of a format without a parser.
import type { FormatName } from './types';

/** Its code is the body of a record, which the runtime links. RequireJS links the others. */
export const hasRecord = (format: FormatName): boolean => format === 'esm' || format === 'json' || format === 'css';
