// dist/es6-formats.js: the rest of the compiler, for every file that is not a plain ES module.
export { compileToRun } from '../live/compile-to-run';
