// The Node API: require('requirejs-es6-loader/api').
export { check, type CheckResult } from '../check/check';
export { convert, type ConvertOptions, type ConvertResult } from '../convert/convert';
export { migrate } from '../migrate/migrate';
export type { FileVerdict, ImportMap, MigrateOptions, MigrateResult, Reason, Tie, Verdict } from '../migrate/types';
export type { Fault, ProjectOptions } from '../project/types';
export { transform, type TransformOptions } from '../convert/transform';
export type { BabelEntry, Es6Options, ResolveModuleSource } from '../options/options';
export type { ErrorCode, ErrorDetails, LoaderError } from '../runtime/errors';
