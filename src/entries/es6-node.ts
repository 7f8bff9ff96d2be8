// dist/es6-node.js: what the plugin needs under Node, in r.js and live.
export { BUILD_ID as buildId } from '../shared/build-id';
export { writeBundles } from '../bundle/builder';
export { nodePlatform } from '../live/node-platform';
