require.config({
  baseUrl: 'app',
  paths: {
    es6: '../../dist/es6',
    babel: '../../node_modules/@babel/standalone/babel.min',
    text: '../../node_modules/requirejs-text/text'
  },
  config: {
    es6: {
      overlay: true,
      treeShake: 'all',
      // Needed only here, where the plugin does not lie in node_modules itself.
      nodeModules: '../../node_modules'
    }
  }
});
