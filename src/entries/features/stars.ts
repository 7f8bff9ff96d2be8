export { default } from '../../runtime/stars';
