export { default } from '../../loader/features/meta';
