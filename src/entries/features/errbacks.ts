export { default } from '../../loader/features/errbacks';
