require.config({
  baseUrl: 'app',
  paths: {
    es6: '../../dist/es6',
    babel: '../../node_modules/@babel/standalone/babel.min'
  },
  config: {
    es6: {
      targets: 'ie 11',
      presets: ['es2015'],
      extraPlugins: ['transform-async-to-generator', 'external-helpers']
    }
  }
});
