export { default } from '../../loader/features/namespace';
