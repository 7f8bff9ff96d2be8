// dist/es6-native.js: hands modules to the browser's own loader.
export { BUILD_ID as buildId } from '../common/build-id';
export { handToBrowser } from '../hosts/browser/native-modules';
