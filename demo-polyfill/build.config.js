({
  mainConfigFile: 'config.js',
  include: ['es6!main'],
  insertRequire: ['es6!main'],
  out: 'built/bundle.js',
  pragmasOnSave: { excludeBabel: true }
})
