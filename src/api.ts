// The Node API: require('requirejs-es6-loader/api').
export { transform, type TransformOptions } from './cli/transform';
export type { BabelEntry, Es6Options, ResolveModuleSource } from './plugin/options';
export type { ErrorCode, ErrorDetails, LoaderError } from './runtime/errors';
