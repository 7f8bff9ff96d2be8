export { default } from '../../loader/features/built-in';
