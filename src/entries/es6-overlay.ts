// dist/es6-overlay.js: shows a failure in the page, under the option `overlay`.
export { BUILD_ID as buildId } from '../common/build-id';
export { report } from '../hosts/browser/overlay/report';
