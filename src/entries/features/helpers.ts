export { default } from '../../loader/features/helpers';
