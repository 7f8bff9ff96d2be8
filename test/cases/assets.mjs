// Files that are not code, and workers. Model-written, from Vite's manual.
import { OWN_NODE_MODULES, pkg } from '../support/packages.mjs';

/** Too long to be inlined. */
export const LONG = 'long '.repeat(1000);

/** Reports the start of each file, in order. */
const fetchAll = urls =>
  `Promise.all([${urls}].map(url => fetch(url).then(answer => answer.text()))).then(texts => out(texts.map(text => text.slice(0, 5))));`;

const esm = (name, files, manifest) => pkg(name, { type: 'module', ...manifest }, files);

const withPackages = { config: OWN_NODE_MODULES, tags: ['packages'] };

export const namedFiles = {
  name: 'a package names its files with new URL, and the application names them by the name of the package',
  ...withPackages,
  files: {
    'main.js': `
      import { small, large, absent } from 'a';
      const byName = new URL('a/data/large%20one.bin', import.meta.url);
      const exported = new URL(\`b/core?v=2#top\`, import.meta.url);
      out([exported.search, exported.hash, absent.pathname.split('/').pop()]);
      ${fetchAll('small, large, byName, exported')}`,
    ...esm('a', {
      'index.js': `
        export const small = new URL('small.wasm', import.meta.url), folder = new URL('./', import.meta.url);
        export const large = new URL('./data/large one.bin', import.meta.url).href;
        export const absent = new URL('./for-node.bin', import.meta.url);`,
      'small.wasm': Buffer.from('\0asm\x01\0\0\0\xff', 'latin1'),
      'data/large one.bin': LONG,
    }),
    ...esm('b', { 'lib/core.dat': 'seven' }, { exports: { './core': './lib/core.dat' } }),
  },
  expect: [
    ['?v=2', '#top', 'for-node.bin'],
    ['\0asm\x01', 'long ', 'long ', 'seven'],
  ],
};

export const importedFiles = {
  name: 'images, fonts and ?url give a URL, and ?raw gives the text',
  ...withPackages,
  files: {
    'main.js': `
      import pin from './pin.svg';
      import font from './fonts/a%20b.woff2';
      import marker from 'a/marker.png';
      import script from './value.js?url';
      import wasm from 'a/core.wasm?url';
      import page from './page.html?raw';
      import source from './value.js?raw';
      import value from './value.js';
      import wrapped from './wrapped.svg';
      import common from './common.cjs';
      import { inner, notes } from 'a';
      out([page, source, value, wrapped, notes, typeof pin, common === pin, inner === marker]);
      import('./later.png').then(({ default: later }) => { ${fetchAll('pin, font, marker, script, wasm, later')} });`,
    'pin.svg': '<?xml version="1.0"?><svg></svg>',
    'fonts/a b.woff2': LONG,
    'later.png': 'later',
    'page.html': '<!doctype html></script>\u2028é',
    'value.js': 'export default 1;',
    'wrapped.svg.js': "export default 'a module';",
    'common.cjs': "module.exports = require('./pin.svg');",
    ...esm('a', {
      'index.js': "export { default as inner } from './marker.png'; export { default as notes } from './notes.md?raw';",
      'marker.png': Buffer.from('\0PNG!\xff\xfe', 'latin1'),
      'core.wasm': Buffer.from('\0asm\x01\xff\xd8', 'latin1'),
      'notes.md': '# Notes',
    }),
  },
  expect: [
    ['<!doctype html></script>\u2028é', 'export default 1;', 1, 'a module', '# Notes', 'string', true, true],
    ['<?xml', 'long ', '\0PNG!', 'expor', '\0asm\x01', 'later'],
  ],
};

export const classNames = {
  name: 'a .module.css gives its class names, unless it is imported for its effect alone',
  files: {
    'main.js': `
      import card, { box } from './card.module.css';
      import * as other from './other.module.css';
      import './plain.module.css';
      function styleOf(className) {
        const { zIndex, order, flexGrow } = getComputedStyle(Object.assign(document.body, { className }));
        return [zIndex, order, flexGrow].join(' ');
      }
      out([box === card.box, ...[card.box, other.default.box, 'box', 'plain', 'open'].map(styleOf)]);`,
    'card.module.css': `
      .box { composes: wide; composes: base from './base.module.css'; z-index: 3 }
      .wide { order: 2 }
      :global(.open) { order: 9 }`,
    'base.module.css': '.base { flex-grow: 5; z-index: 1 }',
    'other.module.css': '.box { z-index: 4 }',
    'plain.module.css': '.plain { z-index: 7 }',
  },
  expect: [[true, '3 2 5', '4 0 0', 'auto 0 0', '7 0 0', 'auto 9 0']],
};

export const worker = {
  name: 'a module worker imports a package, TypeScript, AMD and an asset, and gets each message in order',
  ...withPackages,
  files: {
    'main.js': `
      const worker = new Worker(new URL('./jobs/job.ts', import.meta.url), { type: 'module' });
      worker.onmessage = event => out(event.data);
      worker.onerror = event => out(event.message);
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = worker.onmessage;
      worker.postMessage(1);
      worker.postMessage(2);
      worker.postMessage(3, [port2]);`,
    'jobs/job.ts': `
      import { four, url } from 'a';
      import ten from '../ten';
      const seen: number[] = [];
      self.onmessage = async ({ data, ports }: MessageEvent) => {
        seen.push(data + four + ten);
        ports[0]?.postMessage([seen, (await (await fetch(url)).text()).length]);
      };`,
    'ten.js': 'define(function () { return 10; });',
    ...esm('a', {
      'index.js': "export const four = 4, url = new URL('core.bin', import.meta.url);",
      'core.bin': LONG,
    }),
  },
  expect: [[[15, 16, 17], LONG.length]],
};

const refused = (name, files, fails) => ({ name, ...withPackages, files, fails, code: 'ES6_FILE_TYPE' });

export default [
  namedFiles,
  importedFiles,
  classNames,
  worker,
  {
    name: 'a module worker that needs nothing of the plugin',
    files: {
      'main.js': `
        const url = new URL('./job.js', import.meta.url);
        const worker = new Worker(url, { type: 'module' });
        worker.onmessage = event => out(event.data);
        worker.postMessage(3);`,
      'job.js': 'export const twice = n => 2 * n; onmessage = event => postMessage(twice(event.data));',
    },
    expect: [6],
  },
  refused('a Sass file is refused, with the way round', { 'main.js': "import './a.scss';", 'a.scss': '$a: 1;' }, [
    'main.js:1:8',
    'does not load .scss files',
    'Compile it to CSS',
  ]),
  refused(
    "a package's .vue file is refused, with the way round",
    { 'main.js': "import 'a';", ...esm('a', { 'index.js': "import './A.vue';", 'A.vue': '<template></template>' }) },
    ['index.js:1:8', 'does not load .vue files', 'RequireJS plugin'],
  ),
  refused('a file of an unknown kind is refused', { 'main.js': "import a from './a.glsl';", 'a.glsl': 'void' }, [
    '.glsl',
    '?raw',
  ]),
  {
    name: 'import.meta.glob is refused, with the way round',
    files: { 'main.js': "export default import.meta.glob('./*.js');" },
    fails: ['main.js:1:16', 'import.meta.glob is not supported', 'Write the imports out'],
    code: 'ES6_SYNTAX',
  },
  {
    name: 'an image that is not there fails the load',
    files: { 'main.js': "import url from './gone.png';" },
    fails: ['Cannot find', 'gone.png'],
    code: 'ES6_NOT_FOUND',
  },
];
