// dist/es6-node.js: what the plugin needs under Node, in r.js and live.
export { BUILD_ID as buildId } from '../build-id';
export { writeBundles } from '../build/builder';
export { nodePlatform } from './platform';
