// dist/es6-assets.js: for a page that imports a file which is not code, or starts a worker.
export { BUILD_ID as buildId } from '../common/build-id';
export { open, probe, urlsOfAssets } from '../live/assets/page-assets';
