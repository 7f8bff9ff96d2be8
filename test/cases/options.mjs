export default [
  {
    name: 'skipModules',
    tags: ['requirejs-babel7'],
    expect: ['old'],
    config: "{ config: { es6: { skipModules: ['vendor/'] } } }",
    files: {
      'main.js': "import old from 'vendor/old'; out(old);",
      'vendor/old.js': "define(function () { return 'old'; });",
    },
  },
  {
    name: 'presets lower the language',
    tags: ['babel'],
    expect: [false, 4],
    config: "{ config: { es6: { presets: ['es2015'], targets: 'ie 11' } } }",
    files: {
      'main.js': `
        import twice from './twice';
        out(String(twice).includes('=>'));
        out(twice(2));
      `,
      'twice.js': 'export default x => x * 2;',
    },
  },
  {
    name: 'a plugin function reaches every file',
    tags: ['babel', 'requirejs-babel7'],
    expect: ['main.js', 'other.js'],
    files: {
      'main.js': `
        import other from './other';
        out(HERE);
        out(other);
      `,
      'other.js': 'export default HERE;',
    },
    config: `{
      config: {
        es6: {
          extraPlugins: [
            function (babel) {
              return {
                visitor: {
                  Identifier: function (path, state) {
                    if (path.node.name === 'HERE')
                      path.replaceWith(
                        babel.types.stringLiteral(state.file.opts.sourceFileName.split('/').pop())
                      );
                  }
                }
              };
            }
          ]
        }
      }
    }`,
  },
  {
    name: 'fileExtension with resolveModuleSource',
    tags: ['file-extension'],
    expect: ['new', 'old'],
    files: {
      'main.mjs': `
        import a from 'new.mjs';
        import b from 'old.js';
        out(a);
        out(b);
      `,
      'new.mjs': "export default 'new';",
      'old.js': "define(function () { return 'old'; });",
    },
    config: `{
      config: {
        es6: {
          fileExtension: '.mjs',
          resolveModuleSource: function (source) {
            return /\\.mjs$/.test(source) ? 'es6!' + source.slice(0, -4) : source.slice(0, -3);
          }
        }
      }
    }`,
  },
  {
    name: 'TypeScript and JSX',
    tags: ['babel'],
    load: ['es6!main.ts'],
    expect: ['Red', 'b:7'],
    files: {
      'main.ts': `
        import type { Props } from './types';
        import { Colour } from './colour';
        import view from './view.tsx';
        const p: Props = { n: 7 };
        out(Colour[0]);
        out(view(p));
      `,
      'colour.ts': 'export enum Colour { Red }',
      'types.ts': 'export interface Props { n: number }',
      'view.tsx': `
        /** @jsxRuntime classic */
        /** @jsx h */
        const h = (tag: string, _: null, child: number) => tag + ':' + child;
        export default (p: { n: number }) => <b>{p.n}</b>;
      `,
    },
  },
  {
    name: 'another alias',
    tags: ['needs-configuration'],
    load: ['esm!main'],
    expect: [1, 2],
    files: {
      'main.js': `
        import a from './a';
        import b from 'esm!./b';
        out(a);
        out(b);
      `,
      'a.js': 'export default 1;',
      'b.js': 'export default 2;',
    },
    config: `{
      paths: { esm: '../node_modules/requirejs-es6-loader/dist/es6' },
      config: { esm: { pluginName: 'esm' } }
    }`,
  },
  {
    name: 'resolveModuleSource may call the original, and applies to AMD',
    expect: ['ui/a', 'lib/b'],
    files: {
      'main.js': `
        import a from './ui/a';
        import old from './old';
        out(a);
        out(old);
      `,
      'ui/a.js': "export default 'ui/a';",
      'old.js': "define(['~/b'], function (b) { return b; });",
      'lib/b.js': "export default 'lib/b';",
    },
    config: `{
      config: {
        es6: {
          resolveModuleSource: function (source, file, options, original) {
            return original(source.replace(/^~/, 'lib'), file);
          }
        }
      }
    }`,
  },
  {
    name: 'onlyAmd',
    tags: ['requirejs-babel7'],
    expect: ['amd'],
    config: '{ config: { es6: { onlyAmd: true } } }',
    files: { 'main.js': "define(function () { out('amd'); });" },
  },
  {
    name: 'TypeScript finds .ts for .js, and old JavaScript',
    tags: ['babel'],
    load: ['es6!main.ts'],
    expect: ['ts', 'ts', 'old', 'folder', 'mts', 3, 4],
    files: {
      'main.ts': `
        import a from './a';
        import again from './a.js';
        import old from './old';
        import folder from './folder';
        import m from './m.mjs';
        import { Gone } from './never-fetched';
        namespace N { export const v = 3; }
        class P { declare d: Gone; constructor(public v: number) {} }
        [a, again, old, folder, m, N.v, new P(4).v].forEach(v => out(v));
      `,
      'a.ts': "export default 'ts' as string;",
      'a.js': "export default 'stale';",
      'old.js': "define(function () { return 'old'; });",
      'folder/index.ts': "export default 'folder';",
      'm.mts': "export default 'mts' as const;",
    },
  },
  {
    name: 'React renders JSX',
    tags: ['babel'],
    load: ['es6!main.jsx'],
    expect: ['<p>Hi <b>you</b></p>'],
    files: {
      'main.jsx': `
        import { createRoot, flushSync } from 'react-dom';
        import Name from './name';
        const box = document.createElement('div');
        flushSync(() => createRoot(box).render(<p>Hi <Name /></p>));
        out(box.innerHTML);
      `,
      'name.jsx': `
        import React from 'react';
        export default () => <><b>you</b></>;
      `,
    },
    config: `{
      paths: {
        react: '../node_modules/react/umd/react.production.min',
        'react-dom': '../node_modules/react-dom/umd/react-dom.production.min'
      }
    }`,
  },
  {
    name: 'decorators',
    tags: ['babel'],
    expect: ['method'],
    files: {
      'main.js': `
        import { tag } from './tag';
        class A { @tag m() {} }
      `,
      'tag.js': 'export const tag = (_, context) => { out(context.kind); };',
    },
  },
  {
    name: 'targets lower AMD files too, unwrapped',
    tags: ['babel'],
    expect: [false, true],
    config: "{ config: { es6: { targets: 'ie 11' } } }",
    files: {
      'main.js': `
        var seen = this;
        define(() => {
          class A {}
          out(/=>|class /.test(String(() => class {})));
          out(seen === window && window.seen === window && new A() instanceof A);
        });
      `,
    },
  },
  {
    name: 'presets by npm name leave modules alone',
    tags: ['babel'],
    expect: [0, 1, false],
    files: {
      'main.js': `
        import { n, bump } from './count';
        out(n);
        bump();
        out(n);
        out(String(bump).includes('=>'));
      `,
      'count.js': `
        export let n = 0;
        export const bump = () => { n++; };
      `,
    },
    config: `{
      config: {
        es6: {
          presets: [['@babel/preset-env', { targets: 'ie 11', modules: 'amd' }]],
          plugins: ['@babel/plugin-transform-modules-commonjs']
        }
      }
    }`,
  },
  {
    name: 'babel-plugin-transform-line from npm',
    tags: ['babel'],
    expect: [3],
    files: {
      'main.js': "import './a';\n\nout(__line);",
      'a.js': 'export {};',
    },
    config: `{
      paths: {
        'babel-plugin-transform-line':
          '../node_modules/babel-plugin-transform-line/js/babel-plugin-transform-line'
      },
      config: { es6: { extraPlugins: ['transform-line'] } }
    }`,
  },
  {
    name: "plugins by module id, in the user's order",
    tags: ['babel'],
    expect: ['start amd esm cjs!'],
    files: {
      'main.js': "export {}; out('start');",
      'tools/append.js': `
        module.exports = word => ({
          visitor: {
            StringLiteral(path) {
              if (/^start/.test(path.node.value)) {
                path.node.value += word;
                delete path.node.extra;
              }
            }
          }
        });
      `,
      'tools/amd.js': "define(['./append'], function (append) { return function () { return append(' amd'); }; });",
      'tools/esm.js': `
        import append from './append.js';
        export default () => append(' esm');
      `,
      'tools/cjs.js': `
        const { declare } = require('@babel/helper-plugin-utils');
        exports.default = declare((api, options) => require('./append')(' cjs' + options.mark));
      `,
    },
    config: `{
      config: { es6: { extraPlugins: ['tools/amd', 'tools/esm'], plugins: [['tools/cjs', { mark: '!' }]] } }
    }`,
  },
  {
    name: 'configFile with env and overrides, and inline options win',
    tags: ['babel'],
    expect: [true, false, false, 'inline'],
    files: {
      'main.js': `
        import legacy from './legacy/a';
        const has = (f, text) => String(f).includes(text);
        out(has(function () { return typeof this; }, 'typeof this'));
        out(has(legacy, '=>'));
        out(has(x => x?.y, '?.'));
        out(<a />);
        function h() { return 'file'; }
        function inline() { return 'inline'; }
      `,
      'legacy/a.js': 'export default () => 1;',
      '../.babelrc': `{ // JSON5
      plugins: [['transform-react-jsx', { runtime: 'classic', pragma: 'h' }]],
      env: { staging: { plugins: ['transform-optional-chaining'] }, other: { plugins: ['no-such-plugin'] } },
      overrides: [{ test: './app/legacy', plugins: ['transform-arrow-functions'] },], }`,
    },
    config: `{
      config: {
        es6: {
          configFile: '../.babelrc',
          envName: 'staging',
          plugins: [['transform-react-jsx', { runtime: 'classic', pragma: 'inline' }]]
        }
      }
    }`,
  },
  {
    name: 'frozen options',
    tags: ['babel'],
    expect: [2],
    files: { 'main.js': 'export {}; out((x => x + 1)(1));' },
    config: `Object.freeze({
      config: {
        es6: Object.freeze({
          presets: Object.freeze([Object.freeze(['es2015', Object.freeze({ loose: false })])]),
          extraPlugins: Object.freeze([])
        })
      }
    })`,
  },
];
