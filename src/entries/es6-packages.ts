// dist/es6-packages.js: finds npm packages. A page that names none never loads it. ES2020.
export { pruner } from '../graph/prune/pruner';
export { byPackage } from '../resolve/by-package';
export { BUILD_ID as buildId } from '../common/build-id';
