// What check reports, and as what. The cases are model-written.
import assert from 'node:assert/strict';
import { join, relative } from 'node:path';
import { describe, test } from 'node:test';
import { check, convert } from 'requirejs-es6-loader/api';
import { runCommand } from '../support/build.mjs';
import { assertMentions } from '../support/expect.mjs';
import { createSite, PATHS } from '../support/site.mjs';

/** `config` is a script. Each finding is its file and line, and words from its message. */
function finds(title, { files, config, interop, faults = [], warnings = [], suggests }) {
  test(title, async () => {
    const folder = createSite({ ...files, ...(config && { '../config.js': config }) });
    const result = await check(join(folder, 'app'), { config: config && join(folder, 'config.js'), interop });
    const placeOf = ({ file, line }) => `${relative(join(folder, 'app'), file).replaceAll('\\', '/')}:${line}`;
    const firstOf = ([place]) => place;
    assert.deepEqual(
      { faults: result.faults.map(placeOf), warnings: result.warnings.map(placeOf), suggests: result.suggestedInterop },
      { faults: faults.map(firstOf), warnings: warnings.map(firstOf), suggests },
    );
    const found = [...result.faults, ...result.warnings];
    [...faults, ...warnings].forEach(([, ...words], index) => assertMentions(found[index].message, words));
  });
}

const configuring = ({ paths, ...rest } = {}) =>
  `require.config(${JSON.stringify({ baseUrl: 'app', paths: { es6: PATHS.es6, ...paths }, ...rest })});\n`;

describe('exports, by the interop in force', () => {
  const files = {
    'main.js': [
      "import { draw } from './lone';",
      "import whole from './named';",
      "import { nope } from './named';",
      "import * as ns from './named';",
      'ns.a, ns.gone;',
    ].join('\n'),
    'lone.js': 'export default { draw() {} };',
    'named.js': 'export const a = 1;',
  };
  const [draw, whole, nope] = ['"draw"', '"default"', '"nope"'].map((name, index) => [`main.js:${index + 1}`, name]);
  const gone = ['main.js:5', '"gone"'];
  finds('lenient', { files, faults: [nope], warnings: [draw, whole, gone], suggests: 'babel' });
  finds('strict', { files, interop: 'strict', faults: [draw, whole, nope], warnings: [gone], suggests: 'babel' });
  finds('babel', { files, interop: 'babel', warnings: [nope, gone] });
  finds('typescript', { files, interop: 'typescript', warnings: [draw, whole, nope, gone] });

  const reading = { ...files, 'main.js': "import * as lone from './lone';\nlone.draw();\nlone.default;" };
  finds('import * of a lone default', { files: reading, warnings: [['main.js:2', '"draw"']], suggests: 'babel' });
  finds('the same under babel', { files: reading, interop: 'babel', warnings: [['main.js:3', 'already']] });
  finds('tsc with module: amd', {
    files: { 'main.ts': 'export {};', 'tsconfig.json': '{ "compilerOptions": { "module": "AMD" } }' },
    suggests: 'typescript',
  });

  test('the command names the value, and warnings leave the exit code at 0', async () => {
    const { status, stdout } = await runCommand(createSite(reading), 'check', 'app');
    assert.equal(status, 0);
    assertMentions(stdout, [
      'warning: app/main.js:2:6: ',
      '0 faults. Files: 3 ESM, 0 AMD, 0 script. 1 warning.',
      "interop: 'babel'",
    ]);
  });
});

describe('a forgotten es6!', () => {
  const files = { 'old.js': "define(['./modern'], function () {});", 'modern.js': 'export default 1;' };
  const forgotten = ['old.js:1', 'es6!./modern', 'register.js'];
  const started = id => ({ ...files, 'start.js': `require(['${id}']);` });

  finds('under a script that starts the page', { files: started('old'), config: configuring(), faults: [forgotten] });
  finds('under a module that the page may ask for with it', { files, config: configuring(), warnings: [forgotten] });
  finds('in a tree that may be for convert', { files: started('old'), warnings: [forgotten] });
  finds('in the configuration', {
    files,
    config: `${configuring({ deps: ['es6!old'] })}require(['modern']);`,
    warnings: [['../config.js:2', 'es6!modern']],
  });
  finds('in deps', {
    files: { 'modern.js': files['modern.js'] },
    config: configuring({ deps: ['modern'] }),
    faults: [['../config.js:1', 'es6!modern']],
  });
  for (const modern of ['export {};', 'import.meta.url;'])
    finds(`before ${modern}`, {
      files: { ...started('old'), 'modern.js': modern },
      config: configuring(),
      faults: [forgotten],
    });
  finds('none before a script that counts as a module', {
    files: { ...started('old'), 'modern.js': 'window.ready = true;' },
    config: configuring(),
    interop: 'strict',
  });
  const registering = (es6, rest) => configuring({ config: { es6: { register: true, ...es6 } }, ...rest });
  finds('none under register', { files: started('old'), config: registering({}, { deps: ['modern'] }) });
  finds('nor in a file that a script tag loads', {
    files: started('old'),
    config: registering({ skipModules: ['old'] }),
  });
  finds('under register, skipModules still cannot hold an ES module', {
    files: started('old'),
    config: registering({ skipModules: ['modern'] }),
    faults: [['old.js:1', '"skipModules"']],
  });
  finds('nor can shim', {
    files: started('old'),
    config: registering({}, { shim: { modern: [] } }),
    faults: [['old.js:1', '"shim"']],
  });
  finds('none under the prefix', { files: started('es6!old'), config: configuring() });
  finds('none under an ES module', { files: { ...files, 'main.js': "import './old';" }, config: configuring() });
  finds('none where map adds it', {
    files: started('old'),
    config: configuring({ map: { '*': { modern: 'es6!modern' } } }),
  });
  finds('none in code for a compiler, with no plugin', { files: started('old'), interop: 'babel' });
});

describe('.cjs files', () => {
  const main = { 'main.js': "import './old.cjs';" };
  finds('a require that leads nowhere', {
    files: { ...main, 'old.cjs': "\nrequire('./gone.cjs');" },
    faults: [['old.cjs:2', '"./gone.cjs"']],
  });
  finds('a syntax error', { files: { 'old.cjs': '\nmodule.exports = (;' }, faults: [['old.cjs:2']] });
  finds("a tool's", {
    files: { 'main.js': 'export {};', 'karma.conf.cjs': "module.exports = require('./gone');" },
    warnings: [['karma.conf.cjs:1', '"./gone"']],
  });
});

describe('a require that is left in an ES module', () => {
  const tree = (text, name = 'ui/main.js') => ({ [name]: `export {};\n${text}`, 'ui/x.js': 'define({});' });
  const left = "const x = require('./x');";
  const found = (...words) => [['ui/main.js:2', 'require("./x")', 'Use an import', ...words]];

  finds('it counts from the base URL', { files: tree(left), faults: found('base URL') });
  finds('even after an import', { files: tree(`import './x'; ${left}`), faults: found('base URL') });
  finds('in TypeScript', { files: tree(left, 'ui/main.ts'), faults: [['ui/main.ts:2', 'require("./x")']] });
  finds('in a try', { files: tree(`try { ${left} } catch {}`), warnings: found() });
  finds('of a bare id', { files: tree("require('jquery');"), warnings: [['ui/main.js:2', '"jquery"']] });
  finds('none of a bare id that is imported', { files: tree("import 'ui/x'; require('ui/x');") });
  finds("none of the module's own function", { files: tree(`function require() {} ${left}`) });
  finds('none of a list', { files: tree("require(['ui/x']);") });
  for (const interop of ['babel', 'typescript']) {
    finds(`under ${interop} it loads nothing`, { files: tree(left), interop, faults: found('loads nothing') });
    finds(`under ${interop}, none after an import`, { files: tree(`import './x'; ${left}`), interop });
    finds(`under ${interop}, another file may load it`, {
      files: { ...tree(left), 'first.js': "import './ui/x';" },
      interop,
      warnings: found(),
    });
  }
});

describe('what is left to RequireJS', () => {
  const files = { 'main.js': "import 'lib';", 'lib.js': 'export default 1;' };
  const script = { ...files, 'lib.js': 'var Lib = 1;' };
  const skipping = configuring({ config: { es6: { skipModules: ['lib'] } } });
  const shimming = (deps = []) => configuring({ shim: { lib: { deps } } });

  finds('an ES module under shim', { files, config: shimming(), faults: [['main.js:1', '"shim"']] });
  finds('an ES module under skipModules', { files, config: skipping, faults: [['main.js:1', '"skipModules"']] });
  finds('one that nothing imports', {
    files: { 'lib.js': files['lib.js'] },
    config: skipping,
    warnings: [['lib.js:1', '"skipModules"']],
  });
  for (const interop of ['strict', 'babel'])
    finds(`a shimmed script under ${interop}`, { files: script, config: shimming(), interop });
  finds('a missing shim dependency', {
    files: script,
    config: shimming(['gone']),
    faults: [['lib.js:1', '"gone"', '"shim"']],
  });
  finds('one that the configuration defines', { files: script, config: `${shimming(['page'])}define('page', {});` });

  const usesText = { 'main.js': "export {};\nimport 'text!./a.html';" };
  finds('a plugin that is there', { files: usesText, config: configuring({ paths: { text: PATHS.text } }) });
  finds('a plugin that nothing names', { files: usesText, warnings: [['main.js:2', '"text"', 'plugin']] });
  finds('a plugin that is not where paths says', {
    files: usesText,
    config: configuring({ paths: { text: 'gone/text' } }),
    faults: [['main.js:2', '"text"', 'plugin']],
  });
});

test('the base URL of a page that stands above its configuration', async () => {
  const folder = createSite({
    'js/common.js': "require.config({ baseUrl: 'js/lib', paths: { shop: '../shop' } });",
    'js/lib/money.js': 'define({});',
    'js/shop/main.js': "define(['money', 'shop/cart'], {});",
    'js/shop/cart.js': 'define({});',
    '../tools/build.js': "({ appDir: '../app', mainConfigFile: '../app/js/common.js' })",
  });
  for (const config of ['app/js/common.js', 'tools/build.js']) {
    const { status, output } = await runCommand(folder, 'check', 'app/js', '--config', config);
    assert.equal(status, 0, output);
  }
});

describe('files as people save them', () => {
  const files = { 'main.js': "import 'lib';", 'café/lib.js': 'export {};' };
  const latin1 = text => Buffer.from(text, 'latin1');
  const checkWith = config => {
    const folder = createSite({ ...files, '../config.js': config });
    return check(join(folder, 'app'), { config: join(folder, 'config.js') });
  };

  for (const [title, config] of Object.entries({
    'JSON under a comment': '// Ours.\n{ "baseUrl": "app", "paths": { "lib": "café/lib" } } // The end.',
    'JSON with "//" keys': JSON.stringify({
      '//': 'See https://example.com/ and /* this',
      baseUrl: 'app',
      paths: { '//': 'Ours.', lib: 'café/lib' },
      config: { es6: { '//': 'The defaults.' } },
    }),
    'a bare profile with a semicolon': "{ baseUrl /* here */ : 'app', paths: { lib: 'café/lib' } };",
    'a bare profile with a pattern': "{ fileExclusionRegExp: /^x/, baseUrl: 'app', paths: { lib: 'café/lib' } }",
    'a bare profile with a function': "{ baseUrl: 'app', onBuildRead: function () {}, paths: { lib: 'café/lib' } }",
    'a script in a block': "{ const lib = 'café/lib'; require.config({ paths: { lib } }); }",
    'a stray byte in a comment': latin1("// José\nrequire.config({ paths: { lib: 'caf\\xe9/lib' } });"),
  }))
    finds(title, { files, config });

  test('a stray byte in a path of the configuration is named', () =>
    assert.rejects(checkWith(latin1("require.config({\npaths: { lib: 'café/lib' } });")), /config\.js:2:19: .*UTF-8/));

  test('so is the line of a syntax error', () =>
    assert.rejects(checkWith('{\n"baseUrl": "app"\n"paths": {} }'), /config\.js:3 cannot be read/));

  test("a position in tsconfig.json counts the file's comments", () => {
    const text = '// Ours.\n{ "files": ["main.ts",] "include": [] }';
    const folder = createSite({ 'main.ts': 'export {};', 'tsconfig.json': text });
    return assert.rejects(check(join(folder, 'app')), /tsconfig\.json:2:25: Invalid JSON/);
  });

  finds('a stray byte in an id of an AMD file is named', {
    files: { 'main.js': latin1("// José\ndefine(['./café/lib'], {});"), 'café/lib.js': 'define({});' },
    faults: [['main.js:2', 'UTF-8']],
  });
  finds('a package.json that is not UTF-8 is named', {
    files: { 'main.js': "import 'kit';", 'node_modules/kit/package.json': latin1('{ "author": "José" }') },
    faults: [['main.js:1', 'kit/package.json:1:17', 'UTF-8']],
  });
  finds('a missing package is said to be missing once', {
    files: { 'main.js': "import 'not-installed';" },
    faults: [['main.js:1', 'not-installed.js. The package "not-installed" is not installed']],
  });
});

describe('a configuration that looks at the page', () => {
  const files = { 'main.js': "import 'lib';", 'far/lib.js': 'export {};' };
  for (const [before, baseUrl = "'app'"] of [
    ["var debug = window.location.search.indexOf('debug') > 0 || location.hostname === 'localhost';"],
    ['var base = location.origin;', "base + '/app'"],
    ["var base = document.querySelector('meta').getAttribute('content');", "base + 'app'"],
    ["var all = document.getElementsByTagName('script'), own = all[all.length - 1].src.split('?');"],
    ['var lang = document.documentElement.lang || navigator.language; document.head.appendChild(1);'],
    ["var base = window.CDN || localStorage.getItem('base');", "base || 'app'"],
    ['', 'document.head.dataset.base'],
  ]) {
    finds(before || baseUrl, {
      files,
      config: `${before} require.config({ baseUrl: ${baseUrl}, paths: { lib: 'far/lib' } });`,
    });
  }
});

test("a tool's CommonJS among the sources fails neither check nor convert, unless the application imports it", async () => {
  const tool = { 'karma.conf.js': "module.exports = require('fs');" };
  for (const [main, count] of [
    ['export {};', 0],
    ["import './karma.conf.js';", 1],
  ]) {
    const folder = createSite({ ...tool, 'main.js': main });
    const checked = await check(join(folder, 'app'));
    assert.deepEqual([checked.faults.length, checked.warnings.length], [count, 1 - count]);
    const converted = await convert(join(folder, 'app'), { out: join(folder, 'out') });
    assert.equal(converted.faults.length + converted.warnings.length, count);
  }
});
