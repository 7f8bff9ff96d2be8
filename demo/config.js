require.config({
  baseUrl: 'app',
  paths: {
    es6: '../../dist/es6',
    babel: '../../node_modules/@babel/standalone/babel.min',
    text: '../../node_modules/requirejs-text/text'
  },
  // Needed only here, where the plugin does not lie in node_modules itself.
  config: { es6: { nodeModules: '../../node_modules' } }
});
