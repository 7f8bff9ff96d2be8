export { default } from '../../loader/features/import';
