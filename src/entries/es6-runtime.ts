// The part of dist/es6.js that stays in every bundle.
export { default } from '../loader/plugin';
