export { default } from '../../loader/features/amd';
