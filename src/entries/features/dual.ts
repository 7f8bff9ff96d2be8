export { default } from '../../loader/features/dual';
