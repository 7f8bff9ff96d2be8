// Every option of r.js's example.build.js. Model-written; each right result is stock r.js's, which the test confirms.
//
// The application has the AMD module `old`, and `main`, which is AMD for stock r.js and an ES module for us.
//
// profile  as source text. MAIN is the id of `main`, and BUNDLE a profile that bundles it and `old` as built/start.js
// code     runs in `old`, and then in `main`
// files    further files in app/
// start    the page's script, after built/start.js (default: it requires `old` and `main`)
// expect   the values passed to out()
// texts    for a file in built/, the strings that it has (true) and lacks (false); or null if there is no such file
// fails    the command fails
// prints   the same for the command's output

const twice = (...values) => [...values, ...values];
/** As AngularJS does. */
const injects = 'out(/[$\\w]+(?=\\))/.exec(function ($scope) { return $scope; })[0]);';
const LAYERS = "modules: [{ name: 'start', create: true, include: ['old', MAIN] }]";
const SUGARED = "define(function (require) { return require('./old'); });";
const pragma = (name, code) => `\n//>>excludeStart('x', pragmas.${name})\n${code}\n//>>excludeEnd('x')\n`;

export const profiles = [
  {
    name: 'uglify: mangle, global_defs, drop_console and output',
    profile: `BUNDLE, uglify: {
      mangle: false, warnings: true,
      compress: { global_defs: { DEBUG: false }, drop_console: true, sequences: false, cascade: false, screw_ie8: false },
      output: { beautify: true, bracketize: true, indent_level: 3, quote_style: 1, ascii_only: true, preamble: '/* first */', space_colon: false },
    }`,
    code: `${injects} out(DEBUG); console.log('noise'); if (window.absent) out('é');`,
    expect: twice('$scope', false),
    texts: {
      'start.js': { noise: false, '/* first */': true, '{\n   out(': true, "'\\xe9'": true, disposable: false },
    },
  },
  {
    name: 'uglify2: except, mangleProperties and comments',
    profile: `BUNDLE, optimize: 'uglify2', preserveLicenseComments: false, closure: { CompilationLevel: 'ADVANCED' }, uglify2: {
      mangle: { except: ['$scope'] }, mangleProperties: { regex: /^secret/ }, compress: false, output: { comments: /keep/ },
    }`,
    code: `${injects} /* keep me */ var longName = { secretCode: 1 }; /*! drop me */ out(longName.secretCode + 2 * 3);`,
    expect: twice('$scope', 7),
    texts: { 'start.js': { longName: false, secretCode: false, '2*3': true, 'keep me': true, 'drop me': false } },
  },
  {
    name: 'licences, useStrict, keepAmdefine and a source map',
    profile: `BUNDLE, deps: ['lib'], generateSourceMaps: true, waitSeconds: 0`,
    code: 'out(1);',
    files: {
      'lib.js': `'use strict';\n// Lib 1.0\n// (c) Ann\n// Use it freely\n\n/* MIT license */ /* plain */
        if (typeof define !== 'function') { var define = require('amdefine')(module); }
        define({});`,
    },
    texts: {
      'start.js': {
        '// Lib 1.0\n// (c) Ann\n// Use it freely': true,
        'MIT license': true,
        plain: false,
        amdefine: false,
      },
      'start.js.map': { 'old.js': true, 'main.js': true },
    },
  },
  {
    name: "optimize: 'none', and the text that r.js otherwise changes",
    profile: `BUNDLE, include: ['lib', 'old', MAIN, 'plain', 'text!a.html'], optimize: 'none', useStrict: true, keepAmdefine: true,
      skipPragmas: true, pragmas: { a: true }, skipSemiColonInsertion: true, skipModuleInsertion: true, inlineText: false,
      generateSourceMaps: false, logLevel: 1`,
    code: pragma('a', 'out(1);'),
    files: {
      'lib.js':
        "'use strict';\n/* lib */ if (typeof define !== 'function') { var define = require('amdefine')(module); }\ndefine({});",
      'plain.js': ';window.plain = 1',
      'a.html': 'a template',
    },
    expect: twice(1),
    texts: {
      'start.js': {
        "'use strict';\n/* lib": true,
        amdefine: true,
        'plain = 1\n': true,
        '1\n;': false,
        'define("plain"': false,
        'a template': false,
      },
      'start.js.map': null,
    },
    prints: { 'app/plain.js': true },
  },
  {
    name: 'pragmas, has, hooks, rawText and wrap',
    profile: `BUNDLE, include: ['old', MAIN, 'raw'], pragmas: { a: true }, pragmasOnSave: { b: true, excludeBabel: true },
      hasOnSave: { c: true, d: false }, rawText: { raw: 'define(function () { out("raw"); });' },
      onBuildRead: function (id, path, text) { return text.replace('READ', 'read'); },
      onBuildWrite: function (id, path, text) { return text.replace('WRITE', 'written'); },
      wrap: { start: 'out("start");', endFile: ['app/end.frag'] }, insertRequire: ['raw']`,
    code: `${pragma('a', 'out(1);')}${pragma('b', 'out(2);')} out([has('c'), has('d'), 'READ', 'WRITE']);`,
    files: { 'end.frag': 'out("end");' },
    expect: ['start', 'end', 'raw', ...twice([true, false, 'read', 'written'])],
  },
  {
    name: 'what ids mean, and which are in the bundle',
    profile: `BUNDLE, include: ['old', MAIN, 'uses'], mainConfigFile: 'app/config.js', packages: ['kit'],
      map: { '*': { alias: 'kit' } }, paths: { cdn: 'empty:' }, shim: { legacy: { deps: ['first'], exports: 'Legacy' } }, wrapShim: true,
      cjsTranslate: true, stubModules: ['stubbed'], findNestedDependencies: true, exclude: ['shared'], excludeShallow: ['shallow'],
      locale: 'de', optimize: 'none'`,
    files: {
      'config.js': "require.config({ paths: { common: 'lib/common' } });",
      'uses.js':
        "define(['alias', 'cdn', 'legacy', 'common', 'stubbed', 'shared', 'shallow', 'locale!'], function () { require(['nested']); });",
      'locale.js': `define({
        load: function (id, require, onload, config) { this.locale = config.locale; onload(); },
        write: function (plugin, id, write) { write('/* locale ' + this.locale + ' */'); },
      });`,
      'legacy.js': 'var Legacy = 1;',
      'lib/common.js': "exports.name = 'is common';",
      'shallow.js': "define(['deep'], function () { return 'is shallow'; });",
      ...Object.fromEntries(
        ['first', 'kit/main', 'stubbed', 'shared', 'deep', 'nested'].map(id => [
          `${id}.js`,
          `define({ name: 'is ${id}' });`,
        ]),
      ),
    },
    texts: {
      'start.js': {
        'is first': true,
        'is kit/main': true,
        'define("legacy", ["first"], function() {\n  return (function() {': true,
        "define('common',['require','exports','module']": true,
        'is stubbed': false,
        'is shared': false,
        'is shallow': false,
        'is deep': true,
        'is nested': true,
        'locale de': true,
      },
    },
  },
  {
    name: 'namespace and name',
    profile: `BUNDLE, name: '../node_modules/requirejs/require', namespace: 'shop', wrap: { start: '(function () {', end: 'window.shop = shop; }());' }`,
    code: "out('runs');",
    start: "shop.require(['old', MAIN], loaded, failed);",
    expect: twice('runs'),
  },
  {
    name: 'useSourceUrl',
    profile: "BUNDLE, optimize: 'none', useSourceUrl: true, wrap: true",
    code: 'out(/\\/\\w+\\.js/.exec(new Error().stack)[0]);',
    expect: ['/old.js', '/main.js'],
  },
  {
    name: 'out as a function',
    profile: `BUNDLE, generateSourceMaps: true, uglify: { mangle: false },
      out: function (text, map) { console.log(/longName/.test(text), /old\\.js/.test(map), /requirejs-es6:/.test(text)); }`,
    code: 'window.f = function (longName) { return longName; };',
    prints: { 'true true false': true },
    texts: { 'start.js': null },
  },
  { name: "out: 'stdout'", profile: "BUNDLE, out: 'stdout'", code: 'out(2 * 3);', prints: { 'out(6)': true } },
  {
    name: 'cssIn',
    profile:
      "cssIn: 'app/a.css', out: 'built/a.css', optimizeCss: 'standard', cssImportIgnore: 'c.css', cssPrefix: 'img'",
    files: {
      'a.css': '@import "b.css";\n@import "c.css";\n/* note */',
      'b.css': 'b { background: url(b.png) }',
      'c.css': 'i {}',
    },
    texts: { 'a.css': { 'img/b.png)': true, '@import "c.css"': true, note: false } },
  },
  {
    name: "a layer's override",
    profile: `dir: 'built', pragmas: { a: false }, has: { c: false }, modules: [
      { name: 'start', create: true, include: ['old', MAIN], override: {
        pragmas: { a: true }, has: { c: true }, uglify: { mangle: false }, wrap: { start: 'out("own");', end: '' },
        onBuildWrite: function (id, path, text) { return text.replace('WRITE', 'written'); } } },
      { name: 'readable', create: true, include: ['old', MAIN], override: { optimize: 'none' } },
      { name: 'usual', create: true, include: ['old', MAIN] },
    ]`,
    code: `${pragma('a', "out('a');")} out([has('c'), 'WRITE']); ${injects} /* note */`,
    expect: ['own', ...twice([true, 'written'], '$scope')],
    texts: {
      'readable.js': { '/* note */': true, "out('a')": true, disposable: false },
      'usual.js': { note: false, $scope: false, 'out("a")': true, WRITE: true },
    },
  },
  {
    name: 'a dir build and the files that are in no layer',
    profile: `appDir: 'app', baseUrl: '.', dir: 'built', ${LAYERS}, paths: { es6: '../node_modules/requirejs-es6-loader/dist/es6' },
      removeCombined: true, fileExclusionRegExp: /^secret/, writeBuildTxt: false, bundlesConfigOutFile: 'config.js', optimizeAllPluginResources: true`,
    files: {
      'config.js': 'require.config({});',
      'later.js': SUGARED,
      'page.js': "define(['text!row.html'], function () {});",
      'row.html': 'a row',
      'row.tpl.js': '<li><%= name %></li>',
      'secret.js': '',
    },
    texts: {
      'later.js': { 'define(["require","./old"],function(': true },
      'row.html.js': { 'a row': true },
      'row.tpl.js': { '<li><%= name %></li>': true, sourceMappingURL: false },
      'config.js': { 'bundles:{start:[': true, '"old"': true },
      'old.js': null,
      'secret.js': null,
      'build.txt': null,
    },
    prints: { 'row.tpl.js': true },
  },
  {
    name: "normalizeDirDefines: 'skip', keepBuildDir and allowSourceOverwrites",
    profile: `dir: 'built', ${LAYERS}, normalizeDirDefines: 'skip', keepBuildDir: true, allowSourceOverwrites: true`,
    files: { 'later.js': SUGARED, '../built/kept.txt': 'kept' },
    texts: { 'later.js': { 'define(function(': true }, 'kept.txt': { kept: true }, 'build.txt': { 'old.js': true } },
  },
  {
    name: 'skipDirOptimize and onModuleBundleComplete',
    profile: `dir: 'built', ${LAYERS}, skipDirOptimize: true, onModuleBundleComplete: function (data) {
      var fs = nodeRequire('fs'), path = 'built/' + data.path, text = fs.readFileSync(path, 'utf8');
      console.log(data.name, data.included.indexOf('old.js') > -1, /requirejs-es6:|disposable/.test(text));
      fs.writeFileSync(path, 'out(2 * 3);' + text.replace(/WRITE/g, 'changed'));
    }`,
    code: "out('WRITE');",
    files: { 'later.js': SUGARED },
    expect: [6, ...twice('changed')],
    texts: { 'later.js': { [SUGARED]: true }, 'start.js': { 'out(6)': true } },
    prints: { 'start true false': true },
  },
  {
    name: 'throwWhen',
    profile: `dir: 'built', ${LAYERS}, throwWhen: { optimize: true }`,
    files: { 'row.tpl.js': '<li><%= name %></li>' },
    fails: true,
    prints: { 'row.tpl.js': true },
  },
  { name: "optimize: 'closure'", profile: "BUNDLE, optimize: 'closure'", fails: true, prints: { '"closure"': true } },
];
