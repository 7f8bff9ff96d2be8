export { default } from '../../loader/features/failures';
