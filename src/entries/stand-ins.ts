export { default } from '../loader/stand-ins';
