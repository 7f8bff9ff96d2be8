export { default } from '../../loader/features/loads';
