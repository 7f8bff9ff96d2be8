export { listBundlesByPlainId as default } from '../../requirejs/patch-bundles';
