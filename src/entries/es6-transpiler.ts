// dist/es6-transpiler.js: all that drives Babel and reads source maps, in a page and in its worker. ES2020.
export { babelServices } from '../hosts/browser/babel/services';
export { serve } from '../hosts/browser/babel/babel-worker';
export { BUILD_ID as buildId } from '../common/build-id';
