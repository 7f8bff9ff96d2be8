// dist/es6-compiler.js: the parser and the lowering. A visit that finds all in the cache never loads it.
export { BUILD_ID as buildId } from '../common/build-id';
export { compileToRun } from '../live/compile-to-run';
