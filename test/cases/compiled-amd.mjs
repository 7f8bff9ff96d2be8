// Code that was written for Babel's or tsc's AMD output. Model-written, from what those compilers write.
import { readFileSync } from 'node:fs';

const SINON = readFileSync(new URL('../../node_modules/sinon/pkg/sinon.js', import.meta.url), 'utf8');

const withInterop = (interop, { name, config = {}, tags = [], ...app }) => ({
  ...app,
  name: `${interop}: ${name}`,
  config: JSON.stringify({ ...config, config: { ...config.config, es6: { interop } } }),
  tags: ['plain-amd', ...tags],
});
const babel = app => withInterop('babel', app);
const tsc = app => withInterop('typescript', { load: ['es6!main.ts'], ...app });
const both = app => [babel(app), withInterop('typescript', app)];

const API = "export function get() { return 'real'; }";
const CYCLE = {
  'core/a.js': `
    import { b } from 'core/b';
    export const name = 'a';
    export const a = () => b();
  `,
  'core/b.js': `
    import { name } from './a';
    out(typeof name);
    export const b = () => name + 'b';
  `,
};

export default [
  babel({
    name: 'import * of a lone default is that value',
    tags: ['almond'],
    files: {
      'main.js': "import * as Views from 'views'; out(Views.draw());",
      'views.js': "export default { draw() { return 'drawn'; } };",
    },
    expect: ['drawn'],
  }),
  babel({
    name: 'import() of a lone default is that value, in AMD too',
    files: {
      'main.js': `
        import old from './ui/old';
        import('icons').then(System => out(new System().kind)).then(old);
      `,
      'ui/old.js': `
        define(function () {
          return function () {
            import('../icons.js').then(function (System) { out(new System().kind); });
          };
        });
      `,
      'icons.js': "export default class { get kind() { return 'icons'; } }",
    },
    expect: ['icons', 'icons'],
  }),
  babel({
    name: 'a default beside other names is a property',
    files: {
      'main.js': "define(['./lib'], function (lib) { out(Object.keys(lib).sort()); out(lib.default.own); });",
      'lib.js': 'export const a = 1; export default { a, own: 2 };',
    },
    expect: [['a', 'default'], 2],
  }),
  babel({
    name: 'a default that only lists the other names is what AMD gets, and the rest can still be read',
    files: {
      'main.js': `
        define(['./lib', './user'], function (lib, user) {
          out(Object.keys(lib));
          out([lib === user.whole, lib.default === lib, lib.unlisted, user.unlisted, user.read()]);
          lib.a = 'patched';
          out(user.read());
        });
      `,
      'lib.js': 'export const a = 1, b = 2, unlisted = 3; export default { b, a };',
      'user.js': `
        import lib, { a } from './lib';
        export * from './lib';
        export const whole = lib, read = () => a;
      `,
    },
    expect: [['b', 'a'], [true, true, 3, 3, 1], 'patched'],
  }),
  babel({
    name: 'a missing export is undefined',
    files: { 'main.js': "import { nope } from './api'; out(typeof nope);", 'api.js': API },
    expect: ['undefined'],
  }),
  babel({
    name: 'a file with no import or export is a module, unless a shim names it',
    config: { shim: { plugin: { deps: ['base'], exports: 'Base.plugin' } } },
    files: {
      'main.js': `
        import './effect';
        import plugin from 'plugin';
        out([plugin, typeof window.Base, typeof window.hidden]);
      `,
      'effect.js': 'var hidden = 1;',
      'base.js': 'var Base = {};',
      'plugin.js': "this.Base.plugin = 'plugged';",
    },
    expect: [['plugged', 'object', 'undefined']],
  }),

  ...both({
    name: 'a double that AMD sets reaches importers',
    load: ['spec'],
    files: {
      'spec.js': `
        define(['es6!api', 'es6!unit'], function (api, unit) {
          out(Object.getOwnPropertyDescriptor(api, 'get').writable);
          api.get = function () { return 'stub'; };
          out(unit.run());
        });
      `,
      'unit.js': `
        import * as api from 'api';
        import { get } from 'api';
        export const run = () => [api.get(), get()];
      `,
      'api.js': API,
    },
    expect: [true, ['stub', 'stub']],
  }),
  ...both({
    name: 'sinon stubs an export, and restores it',
    html: '<script src="sinon.js"></script>',
    files: {
      '../sinon.js': SINON,
      'main.js': `
        import * as api from './api';
        import { run } from './unit';
        const stub = sinon.stub(api, 'get').returns('stub');
        out(run());
        stub.restore();
        out(run());
      `,
      'unit.js': "import { get } from './api'; export const run = () => get();",
      'api.js': API,
    },
    expect: ['stub', 'real'],
  }),
  ...both({
    name: 'a host that rewrites dependency lists, as for mixins, reaches imports',
    start: `
      define('mixins', { load: function (id, req, done) { req([id], function (value) { done(value + '+mixin'); }); } });
      requirejs(['mixins'], function () {
        var queue = requirejs.s.contexts._.defQueue;
        queue.shift = function () {
          var item = [].shift.call(this);
          item[1] = item[1] && item[1].map(function (id) { return id === 'label' ? 'mixins!label' : id; });
          return item;
        };
        requirejs(['es6!main'], loaded, failed);
      });
    `,
    only: 'live',
    files: {
      'main.js': "import label from 'label'; out(label);",
      'label.js': "define([], function () { return 'plain'; });",
    },
    expect: ['plain+mixin'],
  }),
  ...both({
    name: 'map swaps an import for one importer',
    config: { map: { '*': { label: 'patched' }, patched: { label: 'label' } } },
    files: {
      'main.js': "import { text } from 'label'; out(text);",
      'patched.js': "import * as label from 'label'; export const text = label.text + '+patch';",
      'label.js': "export const text = 'plain';",
    },
    expect: ['plain+patch'],
  }),
  ...both({
    name: '../ and extensions, in a folder that paths puts elsewhere',
    tags: ['almond'],
    config: { paths: { core: 'lib/amd/src' } },
    files: {
      'main.js': `
        import { seen } from 'core/ui/view';
        import { list } from 'core/state.js';
        out(seen === list);
      `,
      'lib/amd/src/ui/view.js': "export { list as seen } from '../state.js';",
      'lib/amd/src/state.js': 'export const list = [];',
    },
    expect: [true],
  }),
  ...both({
    name: 'a cycle goes through exports',
    tags: ['almond'],
    files: { 'main.js': "import { a } from 'core/a'; out(a());", ...CYCLE },
    expect: ['undefined', 'ab'],
  }),
  ...both({
    name: 'map sends a prefix to the plugin, cycles included',
    config: { map: { '*': { core: 'es6!core' } } },
    load: ['start'],
    files: { 'start.js': "define(['core/a'], function (m) { out(m.a()); });", ...CYCLE },
    expect: ['undefined', 'ab'],
  }),
  ...both({
    name: 'import() is lazy, shares instances, may be computed, and rejects',
    files: {
      'main.js': "import './ui/page';",
      'ui/page.js': `
        import { list } from '../state';
        out('first');
        const name = 'lazy';
        import('./lazy.js')
          .then(lazy => out(lazy.list === list))
          .then(() => import('./' + name + '.js'))
          .then(lazy => out(lazy.list === list))
          .then(() => import('./throws'))
          .catch(error => out(error.message));
      `,
      'ui/lazy.js': "out('lazy'); export { list } from '../state.js';",
      'ui/throws.js': "throw new Error('no'); export {};",
      'state.js': 'export const list = [];',
    },
    expect: ['first', 'lazy', true, true, 'no'],
  }),
  ...both({
    name: 'import.meta.url',
    files: {
      'main.js': "import './ui/view';",
      'ui/view.js': "out(new URL('./a.svg', import.meta.url).pathname.replace(/^\\/\\w+/, ''));",
    },
    expect: ['/ui/a.svg'],
  }),
  ...both({
    name: 'JSON, imported and by import()',
    files: {
      'main.js': `
        import data from './data.json' with { type: 'json' };
        out(data);
        import('./ui/more.json', { with: { type: 'json' } }).then(more => out(more.b));
      `,
      'data.json': '{ "a": 1 }',
      'ui/more.json': '{ "b": 2 }',
    },
    expect: [{ a: 1 }, 2],
  }),
  ...both({
    name: 'another plugin, and module.config()',
    config: { config: { 'ui/view': { size: 3 } } },
    files: {
      'main.js': "import './ui/view';",
      'ui/view.js': `
        import html from 'text!./view.html';
        import module from 'module';
        out([html, module.id, module.config().size]);
      `,
      'ui/view.html': '<b>',
    },
    expect: [['<b>', 'ui/view', 3]],
  }),
  ...both({
    name: 'top-level await keeps the standard form, and plain AMD waits for it',
    tags: ['needs-runtime'],
    files: {
      'main.js': "import { value } from './slow'; out(value);",
      'slow.js': `
        import { get } from './api';
        export const value = await new Promise(resolve => setTimeout(resolve, 5, get()));
      `,
      'api.js': API,
    },
    expect: ['real'],
  }),
  ...both({
    name: 'an npm package is shared with AMD',
    tags: ['needs-runtime'],
    files: {
      'main.js': `
        import { h } from 'preact';
        import old from './old';
        out([h('b').type, old === h]);
      `,
      'old.js': "define(['preact'], function (preact) { return preact.h; });",
    },
    expect: [['b', true]],
  }),
  ...both({
    name: 'a syntax error has its place',
    files: { 'main.js': "import './bad';", 'bad.js': 'export const a = 1;\nconst = 2;' },
    fails: ['bad.js:2:7'],
    code: 'ES6_SYNTAX',
  }),
  ...both({
    name: 'a missing import names its importer',
    files: { 'main.js': "export {};\nimport './gone';" },
    fails: ['main.js:2:8', '"gone"'],
    code: 'ES6_NOT_FOUND',
  }),
  ...both({
    name: 'what a module throws reaches the error callback',
    only: 'live',
    files: { 'main.js': "import './bad';", 'bad.js': "export {}; throw new Error('on purpose');" },
    fails: ['on purpose'],
    code: null,
  }),
  ...both({
    name: 'a stack has the true line',
    only: 'live',
    files: {
      'main.js': "import {\n  get\n} from './api';\nout(/main\\.js:(\\d+)/.exec(new Error(get()).stack)[1]);",
      'api.js': API,
    },
    expect: ['4'],
  }),

  tsc({
    name: 'AMD gets default as a property',
    tags: ['almond'],
    files: {
      'main.ts': "import './old';",
      'old.js': "define(['./view'], function (m) { out([typeof m, m.__esModule, m.default.kind]); });",
      'view.ts': "export default class View { static kind = 'view'; }",
    },
    expect: [['object', true, 'view']],
  }),
  tsc({
    name: 'require is the local one',
    files: {
      'main.ts': "import './ui/panel';",
      'ui/panel.ts': `
        declare const require: any;
        export const a = 1;
        require(['./lazy'], (value: string) => out(value));
      `,
      'ui/lazy.js': "define(function () { return 'lazy'; });",
    },
    expect: ['lazy'],
  }),
  tsc({
    name: 'without esModuleInterop, import * is the value itself',
    files: {
      'tsconfig.json': '{ "compilerOptions": { "esModuleInterop": false } }',
      'main.ts': "import * as f from './lib'; import './more'; out((f as any)());",
      'more.js': "import * as f from './lib'; out(typeof f);",
      'lib.js': 'define(function () { return function () { return 1; }; });',
    },
    expect: ['function', 1],
  }),
  tsc({
    name: 'a cycle reads undefined, and does not throw',
    files: {
      'main.ts': "import { later } from './other'; export const one = 1; out(later());",
      'other.ts': "import { one } from './main'; out(typeof one); export const later = () => one;",
    },
    expect: ['undefined', 1],
  }),
  tsc({
    name: 'an exported let stays live',
    files: {
      'main.ts': "import { n, bump } from './count'; out(n); bump(); out(n);",
      'count.ts': 'export let n = 0; export function bump() { n++; }',
    },
    expect: [0, 1],
  }),
  tsc({
    name: 'import() finds TypeScript and folders, from AMD too',
    tags: ['almond'],
    files: {
      'main.ts': `
        import old from './ui/old';
        Promise.all([import('./ui/view'), import('./ui/parts'), old()]).then(([view, parts, others]: any[]) =>
          out([view.name, parts.name, others[0] === view, others[1] === parts])
        );
      `,
      'ui/old.js': `
        define(function () {
          return function () { return Promise.all([import('./view.ts'), import('./parts/index')]); };
        });
      `,
      'ui/view.ts': "export const name = 'view';",
      'ui/parts/index.ts': "export const name = 'parts';",
    },
    expect: [['view', 'parts', true, true]],
  }),
  tsc({
    name: 'a module that names itself',
    // As with tsc's output, the page must say in which file that name is.
    tags: ['needs-configuration'],
    files: {
      'main.ts': "import { n } from './lib/a'; import old from './old'; out([n, old]);",
      'lib/a.ts': '/// <amd-module name="Named" />\nexport const n = 1;',
      'old.js': "define(['./lib/a', 'Named'], function (a, named) { return a === named; });",
    },
    expect: [[1, true]],
  }),
  ...both({
    name: 'a style sheet and CommonJS keep the standard form',
    tags: ['needs-runtime'],
    files: {
      'main.js': `
        import './look.css';
        import common from './common.cjs';
        out([getComputedStyle(document.body).zIndex, common()]);
      `,
      'look.css': 'body { z-index: 7; }',
      'common.cjs': "module.exports = () => require('./api').get();",
      'api.js': API,
    },
    expect: [['7', 'real']],
  }),
  ...both({
    name: 'a module is a loader plugin',
    only: 'live',
    files: {
      'main.js': "import './upper'; require(['./upper!word'], out);",
      'upper.js': 'export const load = (name, _, done) => done(name.toUpperCase());',
    },
    expect: ['WORD'],
  }),
  tsc({
    name: 'export =, import = require, a folder, and a type that is passed on',
    files: {
      'main.ts': "import Box = require('./box'); import * as ui from './ui'; out([new Box().size, Object.keys(ui)]);",
      'box.ts': 'class Box { size = 2; }\nexport = Box;',
      'ui/index.ts': "export { Shape, unit } from './shape';",
      'ui/shape.ts': 'export interface Shape {}\nexport const unit = 1;',
    },
    expect: [[2, ['unit']]],
  }),
];
