export { default } from '../../loader/features/bundles';
