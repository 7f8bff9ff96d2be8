// `require`, `exports` or `module`, as an ES module that imports it sees it.
export { builtInFor as default } from '../../requirejs/built-in';
