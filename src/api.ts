// The Node API: require('requirejs-es6-loader/api').
export { check, type CheckResult } from './cli/check';
export { convert, type ConvertOptions, type ConvertResult } from './cli/convert/convert';
export type { Fault } from './cli/project/faults';
export type { ProjectOptions } from './cli/project/options';
export { transform, type TransformOptions } from './cli/transform';
export type { BabelEntry, Es6Options, ResolveModuleSource } from './plugin/options';
export type { ErrorCode, ErrorDetails, LoaderError } from './runtime/errors';
