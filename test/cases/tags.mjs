/** What each tag of a case means. Tests choose their cases by these, so a title is free to change. */
export const TAGS = {
  // Further ways to run a case.
  almond: 'also runs from a bundle that has almond for its loader',
  babel: 'needs Babel, so it also runs on Babel 8',
  es5: 'has syntax that is hard to lower, so Babel 8 also lowers it for the default minifier',
  'plain-amd': 'is converted to plain AMD, and so loads with its own configuration, also on RequireJS 2.1',
  packages: 'imports npm packages by name, so convert needs its option for them',
  'requirejs-babel7': 'gives the same result under requirejs-babel7',

  // What cannot be asked of a case.
  'needs-configuration': "reads what only the page's configuration or the sources' own URL gives, so is not converted",
  'needs-ids': "counts on the id of a module that nothing names, which treeShake: 'all' merges away",
  pruned: 'counts on a barrel being pruned, whereas convert writes a package whole',
  'needs-runtime': 'has top-level await or a package, so its plain AMD comes with the runtime',

  // Single cases that a test builds on.
  'await-under-amd': 'an AMD module imports one with top-level await',
  'file-extension': 'its configuration sends .mjs to the plugin and .js to RequireJS',
  'module-config': 'reads module.config() and a text! resource',
  'namespace-only': 'needs the namespace feature of the runtime, and no other',
  'nested-formats': 'main (ESM) imports middle (AMD), which imports leaf (ESM)',
  'no-features': 'needs no feature of the runtime',
  'plain-javascript': 'four ES modules that need no Babel',
};
