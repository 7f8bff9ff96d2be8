export { default } from '../../loader/features/common-js';
