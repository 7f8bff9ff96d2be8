require.config({
  baseUrl: 'app',
  paths: {
    es6: '../../dist/es6',
    babel: '../../node_modules/@babel/standalone/babel.min',
    text: '../../node_modules/requirejs-text/text',
    underscore: '../../node_modules/underscore/underscore-umd',
    'lit-html': '../../node_modules/lit-html/lit-html'
  }
});
