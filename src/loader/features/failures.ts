export { tellEveryAsker as default } from '../../requirejs/patch-failures';
