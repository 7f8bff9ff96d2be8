export type ErrorCode =
  | 'ES6_NOT_FOUND'
  | 'ES6_NETWORK'
  | 'ES6_TIMEOUT'
  | 'ES6_HTML'
  | 'ES6_ENCODING'
  | 'ES6_TOO_LARGE'
  | 'ES6_TOO_DEEP'
  | 'ES6_SYNTAX'
  | 'ES6_ATTRIBUTES'
  | 'ES6_FILE_TYPE'
  | 'ES6_EXPORT'
  | 'ES6_REQUIRE'
  | 'ES6_CSP'
  | 'ES6_NOT_BUNDLED'
  | 'ES6_FORMAT'
  | 'ES6_OPTIONS'
  | 'ES6_BABEL'
  | 'ES6_INSTALL'
  | 'ES6_BUILD';

export interface ErrorDetails {
  id?: string;
  url?: string;
  /** Counted from 1. */
  line?: number;
  /** Counted from 1. */
  column?: number;
  /** The ids that led to the module, nearest first. */
  importers?: string[];
  /** The HTTP status, where the server gave one. */
  status?: number;
}

export interface LoaderError extends Error {
  code: ErrorCode;
  details: ErrorDetails;
  cause?: unknown;
  requireType: string;
  requireModules?: string[];
}

/** The standard asks for a real SyntaxError or TypeError in these cases. */
const STANDARD_TYPES: Partial<Record<ErrorCode, ErrorConstructor>> = {
  ES6_SYNTAX: SyntaxError,
  ES6_EXPORT: SyntaxError,
  ES6_ATTRIBUTES: TypeError,
};

/** Makes the loader's one kind of error. */
export const loaderError = (code: ErrorCode, message: string, details?: ErrorDetails, cause?: unknown): LoaderError =>
  asLoaderError((STANDARD_TYPES[code] || Error)(message), code, details || {}, cause);

/** Gives a new error the loader's fields. The runtime calls this directly, which spares it the table above. */
export function asLoaderError(created: Error, code: ErrorCode, details: ErrorDetails, cause: unknown): LoaderError {
  const error = created as LoaderError;
  if (error.name === 'Error') error.name = 'LoaderError';
  error.code = code;
  error.details = details;
  error.cause = cause;
  error.requireType = 'es6';
  return error;
}

export function isLoaderError(error: unknown): error is LoaderError {
  return /^ES6_/.test(Object(error).code);
}

export function messageOf(error: unknown): string {
  return String((error as Error | undefined)?.message ?? error);
}

/** A copy of `error` that says who asked for the module. Many importers may share one failure. */
export function withImporters(error: LoaderError, importers: string[]): LoaderError {
  const shown = importers.length > 8 ? importers.slice(0, 6).concat('…', importers.slice(-1)) : importers;
  const message = error.message + (shown.length ? '\n  imported by ' + shown.join(' ← ') : '');
  const { name, requireType } = error;
  return Object.assign(loaderError(error.code, message, { ...error.details, importers }, error.cause), {
    name,
    requireType,
  });
}
