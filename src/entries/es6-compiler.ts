// dist/es6-compiler.js: the parser, and the lowering of plain ES modules. A reload loads neither.
export { BUILD_ID as buildId } from '../common/build-id';
export { compilePlainModule } from '../live/compile-plain-module';
