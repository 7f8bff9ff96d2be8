// The application's own CommonJS, process.env.NODE_ENV, and style sheets.
const PRODUCTION = { config: { es6: { mode: 'production' } } };
const styleOf = name => `getComputedStyle(document.body).${name}`;
const remote = declaration => `@import url("data:text/css,body{${declaration}}")`;

export default [
  {
    name: 'CommonJS as the main module: order, a cycle, JSON, a top-level return, and this',
    tags: ['almond'],
    files: {
      'main.js':
        "out('main'); exports.early = 1; const { seen } = require('./a'); out([seen, require('./data.json').n]);",
      'a.js': "out(this === exports); exports.seen = Object.keys(require('./main')); return; out('never');",
      'data.json': '{ "n": 2 }',
    },
    expect: ['main', true, [['early'], 2]],
  },
  {
    name: 'CommonJS requires an ES module and AMD, and has import()',
    files: {
      'main.js': `
        out([require('./esm').default, require('./amd'), require('./folder'), require('./other.cjs')]);
        import('./later.js').then(later => out(later.default));
      `,
      'esm.js': "export default 'esm';",
      'amd.js': "define(function () { return 'amd'; });",
      'folder/index.js': "module.exports = 'folder';",
      'other.cjs': "this.name = 'cjs';",
      'later.js': "module.exports = 'later';",
    },
    expect: [['esm', 'amd', 'folder', { name: 'cjs' }], 'later'],
  },
  {
    name: 'require of an ES module that throws gives its error each time, and runs it once',
    files: {
      'main.js': "exports.a = 1; for (const turn of [1, 2]) try { require('./bad'); } catch (error) { out(error); }",
      'bad.js': "export {}; out('runs'); throw 'broken';",
    },
    expect: ['runs', 'broken', 'broken'],
  },
  {
    name: 'a script that only tests for module stays a script, and UMD stays AMD',
    files: {
      'main.js': "import './script.js'; import way from './umd.js'; out([window.made, way]);",
      'script.js': "var made = 'global'; if (typeof module !== 'undefined') module.exports = made;",
      'umd.js': `
        if (typeof module === 'object') module.exports = 'commonjs';
        else define(function () { return 'amd'; });
      `,
    },
    expect: [['global', 'amd']],
  },
  {
    name: 'process.env.NODE_ENV is the mode in every format, and there is no process',
    config: PRODUCTION,
    html: '<p id="process"></p>',
    files: {
      'main.js': `
        import amd from './amd.js'; import commonJs from './commonjs.js'; import './script.js'; import own from './own.js';
        const { NODE_ENV } = process.env
        process.env.NODE_ENV === 'production' && out([NODE_ENV, amd, commonJs, window.mode, own, process.env?.['NODE_ENV']]);
      `,
      'amd.js': 'define(function () { return process.env.NODE_ENV; });',
      'commonjs.js': 'module.exports = process.env.NODE_ENV;',
      'script.js': 'var mode = process.env.NODE_ENV;',
      'own.js': "export default (process => process.env.NODE_ENV)({ env: { NODE_ENV: 'own' } });",
    },
    expect: [['production', 'production', 'production', 'production', 'own', 'production']],
  },
  {
    name: "a page's own process keeps its NODE_ENV",
    before: "window.process = { env: { NODE_ENV: 'test' } };",
    files: {
      'main.js': "import amd from './amd.js'; out([process.env.NODE_ENV, amd]);",
      'amd.js': 'define(function () { return process.env.NODE_ENV; });',
    },
    expect: [['test', 'test']],
  },
  {
    name: 'a branch that the mode rules out is not followed',
    config: PRODUCTION,
    files: {
      'main.js': `
        import value from './commonjs.js'; import './amd.js';
        if (process.env.NODE_ENV !== 'production') import('./absent.js');
        out([value, typeof process]);
      `,
      'amd.js':
        "define(['require'], function (require) { if (process.env.NODE_ENV === 'test') require(['./absent']); });",
      'commonjs.js': `
        if (process.env.NODE_ENV === 'production') module.exports = require('./live');
        else require('./absent');
        process.env.NODE_ENV == 'development' ? require('./absent') : 0;
        'production' !== process.env.NODE_ENV && window.debug && require('./absent');
        process.env.NODE_ENV === 'production' || require('./absent');
        if (window.debug && !(process.env.NODE_ENV === 'production')) require('./absent');
      `,
      'live.js': 'module.exports = 1;',
    },
    expect: [[1, 'undefined']],
  },
  {
    name: 'style sheets apply in the order of their imports, each before the next module',
    tags: ['almond'],
    slow: ['first.css'],
    files: {
      'main.js': `import './first.css'; import './between.js'; import './second.css'; import './first.css'; out(${styleOf('zIndex')});`,
      'between.js': `export {}; out(${styleOf('zIndex')});`,
      'first.css': 'body { z-index: 1 }',
      'second.css': 'body { z-index: 2 }',
    },
    expect: ['1', '2'],
  },
  {
    name: "a style sheet's @import: nested, in a cycle, and with conditions",
    files: {
      'main.js': `import './css/a.css'; out([${['zIndex', 'order', 'opacity', 'flexGrow', 'flexShrink'].map(styleOf)}]);`,
      'css/a.css': `
        @layer late, early;
        /* @import 'absent.css'; */
        @import url(deep/b.css);
        @import 'print.css' print;
        @import "early.css" layer(early) supports(display: grid) screen;
        @import './late.css' layer(late);
        body { order: 2; content: "@import 'absent.css';" }
      `,
      'css/deep/b.css': "@import '../a.css'; body { z-index: 1; order: 1; flex-shrink: 3 }",
      'css/print.css': 'body { opacity: 0 }',
      'css/early.css': 'body { flex-grow: 1; flex-shrink: 4 }',
      'css/late.css': 'body { flex-grow: 2 }',
    },
    expect: [['1', '2', '1', '1', '3']],
  },
  {
    name: "a style sheet's url() counts from the sheet",
    files: {
      'main.js': `
        import './css/a.css';
        const folder = new URL('.', import.meta.url).href;
        out([${['backgroundImage', 'borderImageSource', 'listStyleImage', 'filter'].map(styleOf)}].map(value => value.replace(folder, '')));
      `,
      'css/a.css': `
        @import 'deep/b.css';
        body { display: none; background-image: URL( '../a (1).png?v=1' ); list-style-image: image-set("c.png" 1x); filter: url(#own) }
      `,
      'css/deep/b.css': 'body { border-image-source: url(b.png) }',
    },
    expect: [['url("a%20(1).png?v=1")', 'url("css/deep/b.png")', 'image-set(url("css/c.png") 1dppx)', 'url("#own")']],
  },
  {
    name: "an @import that is left to the browser keeps its importers' conditions, and its own",
    files: {
      'main.js': `
        import './a.css';
        const sheets = [...document.querySelectorAll('style')].filter(style => style.textContent.startsWith('@import'));
        Promise.all(sheets.map(style => new Promise(done => (style.onload = style.onerror = done)))).then(() =>
          out([${['zIndex', 'order', 'flexGrow', 'flexShrink', 'opacity', 'widows'].map(styleOf)}]),
        );
      `,
      'a.css': `
        @import 'print.css' print;
        @import 'screen.css' supports(display: grid) screen;
        @import 'unsupported.css' supports(display: nonsense);
        @import 'layered.css' layer;
      `,
      'print.css': `${remote('z-index:5')}; ${remote('opacity:0')} screen;`,
      'screen.css': `${remote('order:1')} (min-width: 1px); ${remote('flex-shrink:2')} print; body { widows: 3 }`,
      'unsupported.css': `${remote('flex-grow:1')};`,
      'layered.css': `${remote('widows:4')};`,
    },
    expect: [['auto', '1', '0', '1', '1', '3']],
  },
  {
    name: 'a URL in a constructed sheet counts from the sheet',
    native: true,
    files: {
      'main.js': `
        import sheet from './css/a.css' with { type: 'css' };
        document.adoptedStyleSheets = [sheet];
        const folder = new URL('.', import.meta.url).href;
        out([${['backgroundImage', 'filter'].map(styleOf)}].map(value => value.replace(folder, '')));
      `,
      'css/a.css': 'body { display: none; background: url(a.png); filter: url(#own) }',
    },
    expect: [['url("css/a.png")', 'url("#own")']],
  },
  {
    name: 'one style sheet as data and for its effect, by require and by import()',
    files: {
      'main.js': `
        import sheet from './a.css' with { type: 'css' }; import './commonjs.js';
        out([sheet.cssRules.length, ${styleOf('zIndex')}, ${styleOf('order')}]);
        import('./a.css').then(() => out(${styleOf('zIndex')}));
      `,
      'commonjs.js': "require('./b.css');",
      'a.css': 'body { z-index: 1 }',
      'b.css': 'body { order: 2 }',
    },
    expect: [[1, 'auto', '2'], '1'],
  },
];
