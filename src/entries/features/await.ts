export { default } from '../../loader/features/await';
