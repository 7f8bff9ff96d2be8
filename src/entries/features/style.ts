export { default } from '../../loader/features/style';
