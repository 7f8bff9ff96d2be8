export default [
  {
    name: 'parent folders',
    tags: ['plain-javascript'],
    native: true,
    expect: [3],
    files: {
      'main.js': "import './ui/panel/view.js';",
      'ui/panel/view.js': `
        import { one } from '../one.js';
        import { two } from '../../lib/two.js';
        out(one + two);
      `,
      'ui/one.js': 'export const one = 1;',
      'lib/two.js': 'export const two = 2;',
    },
  },
  {
    name: 'live bindings',
    tags: ['almond', 'namespace-only'],
    native: true,
    expect: [0, 2, 2],
    files: {
      'main.js': `
        import { n, bump } from './count.js';
        import * as all from './count.js';
        out(n);
        bump();
        bump();
        out(n);
        out(all.n);
      `,
      'count.js': `
        export let n = 0;
        export function bump() { n++; }
      `,
    },
  },
  {
    name: 'barrel of defaults',
    tags: ['almond'],
    native: true,
    expect: ['a', 'b', 'c', 'a,b,c,inner'],
    files: {
      'main.js': `
        import * as all from './index.js';
        out(all.a);
        out(all.b);
        out(all.inner.c);
        out(Object.keys(all).join());
      `,
      'index.js': `
        export { default as a } from './a.js';
        export * from './b.js';
        export * from './c.js';
        export * as inner from './c.js';
      `,
      'a.js': "export default 'a';",
      'b.js': `
        export const b = 'b';
        export default 'hidden';
      `,
      'c.js': "export const c = 'c';",
    },
  },
  {
    name: 'default beside named',
    tags: ['no-features'],
    native: true,
    expect: [1, 2],
    files: {
      'main.js': `
        import one, { two } from './both.js';
        out(one);
        out(two);
      `,
      'both.js': 'export default 1; export const two = 2;',
    },
  },
  {
    name: 'cycle of default classes',
    tags: ['es5'],
    native: true,
    expect: ['Leaf', 'Tree'],
    files: {
      'main.js': `
        import Tree from './tree.js';
        const leaf = new Tree().grow();
        out(leaf.constructor.name);
        out(leaf.owner().name);
      `,
      'tree.js': `
        import Leaf from './leaf.js';
        export default class Tree { grow() { return new Leaf(); } }
      `,
      'leaf.js': `
        import Tree from './tree.js';
        export default class Leaf { owner() { return Tree; } }
      `,
    },
  },
  {
    name: 'hoisting and dead zone in a cycle',
    tags: ['almond', 'es5'],
    native: true,
    expect: ['hoisted', 'ReferenceError', 'main'],
    files: {
      'main.js': `
        import './early.js';
        export function f() { return 'hoisted'; }
        export let late = 1;
        out('main');
      `,
      'early.js': `
        import { f, late } from './main.js';
        out(f());
        try { late; } catch (e) { out(e.name); }
      `,
    },
  },
  {
    name: 'order follows the source, not the network',
    native: true,
    slow: ['first.js'],
    expect: [1, 2, 3],
    files: {
      'main.js': `
        import './first.js';
        import './second.js';
        out(3);
      `,
      'first.js': 'out(1); export {};',
      'second.js': 'out(2); export {};',
    },
  },
  {
    name: 'top-level await holds importers, not siblings',
    native: true,
    expect: ['slow starts', 'sibling', 'slow ends', 7],
    files: {
      'main.js': `
        import { v } from './slow.js';
        import './sibling.js';
        out(v);
      `,
      'slow.js': `
        out('slow starts');
        export const v = await new Promise(ok => setTimeout(ok, 50, 7));
        out('slow ends');
      `,
      'sibling.js': "out('sibling'); export {};",
    },
  },
  {
    name: 'import() is lazy and relative',
    tags: ['almond'],
    native: true,
    expect: ['before', 'page runs', 'p'],
    files: {
      'main.js': `
        import { open } from './ui/router.js';
        out('before');
        open().then(page => out(page.default));
      `,
      'ui/router.js': "export const open = () => import('./page.js');",
      'ui/page.js': "out('page runs'); export default 'p';",
    },
  },
  {
    name: 'import.meta',
    tags: ['needs-configuration'],
    native: true,
    expect: ['/app/ui/where.js', '/app/logo.svg'],
    files: {
      'main.js': "import './ui/where.js';",
      'ui/where.js': `
        out(new URL(import.meta.url).pathname);
        out(new URL(import.meta.resolve('../logo.svg')).pathname);
      `,
    },
  },
  {
    name: 'JSON import',
    native: true,
    expect: [8],
    files: {
      'main.js': `
        import data from './data.json' with { type: 'json' };
        out(data.size);
      `,
      'data.json': '{ "size": 8 }',
    },
  },
  {
    name: 'scopes and receivers',
    native: true,
    expect: ['param', 'import', true, true, true, 'default'],
    files: {
      'main.js': `import anon, { x, self } from './lib.js'
      out((x => x)('param'))
      out({ x }.x)
      self()
      self\`tagged\`
      out(this === undefined); out(anon.name)`,
      'lib.js':
        "export const x = 'import'; export function self() { out(this === undefined); } export default function () {}",
    },
  },
  {
    name: 'names the loader also uses',
    native: true,
    expect: [10],
    files: {
      'main.js': `
        import { define, exports } from './lib.js';
        const require = 3, module = 4;
        out(define + exports + require + module);
      `,
      'lib.js': 'export const define = 1, exports = 2;',
    },
  },
  {
    name: 'current syntax',
    tags: ['es5'],
    native: true,
    expect: [5, 'none', '2', 1],
    files: {
      'main.js': `
        class Box { #v = 5; static { Box.ready = true; } get v() { return this.#v; } }
        export const box = new Box();
        out(box?.v);
        out(box.w ?? 'none');
        out(String(1n + 1n));
        try { throw 0; } catch { let k = null; k ??= 1; out({ ...{ k } }.k); }
      `,
    },
  },
  {
    name: 'text that looks like a define',
    native: true,
    expect: ["define(['x'], f)"],
    files: {
      'main.js': "// define(['y'], function () {});\nexport const text = \"define(['x'], f)\"; out(text);",
    },
  },
  {
    name: 'byte-order mark, CRLF, hashbang, other scripts',
    native: true,
    expect: ['größe 日本'],
    files: {
      'main.js': "\uFEFFimport { größe } from './my lib/größe.js';\r\nout(größe);\r\n// no line end",
      'my lib/größe.js': "#!/usr/bin/env node\r\nexport const größe = 'größe 日本';",
    },
  },
  {
    name: 'every place where a name may be shadowed',
    native: true,
    expect: [1, 2, 3, 4, 5, 'function', 'function', 'x', 'x', 6, 7, 'x', 8, 'x'],
    files: {
      'lib.js': "export const x = 'x';",
      'main.js': `
        import { x } from './lib.js';
        { let x = 1; out(x); }
        (function () { x = 2; out(x); if (0) { var x; } })();
        try { throw 3; } catch (x) { out(x); }
        for (const x of [4]) out(x);
        (({ a: [x] }) => out(x))({ a: [5] });
        (function x() { out(typeof x); })();
        (class x { static { out(typeof x); } });
        ((a = x) => { var x; out(a); })();
        switch (out(x)) { default: let x = 6; out(x); }
        (class { static { var x = 7; out(x); } });
        x: for (;;) { out({ x: 0, [x]: x }.x); break x; }
        out(new (class { x = 8; })().x);
        out(\`\${x}\`);
      `,
    },
  },
  {
    name: 'imports refuse assignment',
    native: true,
    expect: ['TypeError', 'TypeError', 'TypeError', 'TypeError', 'TypeError', 'TypeError', 1],
    files: {
      'lib.js': 'export let x = 1;',
      'main.js': `
        import { x } from './lib.js';
        import * as all from './lib.js';
        for (const f of [
          () => {
            x = 2;
          },
          () => x++,
          () => ({ x } = { x: 2 }),
          () => {
            [x = 3] = [];
          },
          () => {
            for (x of [2]);
          },
          () => {
            all.x = 2;
          }
        ])
          try {
            f();
          } catch (e) {
            out(e.name);
          }
        x ??= 5;
        out(x);
      `,
    },
  },
  {
    name: 'new, optional calls and lines without semicolons',
    native: true,
    expect: [true, true, 'f', 'f', 2],
    files: {
      'lib.js': "export class A { static B = A } export const f = () => 'f'\nexport default [1]\n  .length + 1",
      'main.js': `import two, { A, f } from './lib.js'
      out(new A instanceof A); out(new A.B() instanceof A)
      let r = f
      import './lib.js'
      [r].forEach(g => out(g()))
      out(f?.()); out(two)`,
    },
  },
  {
    name: 'a module has no HTML comments',
    expect: [true],
    files: { 'main.js': 'export {}; let b = 1; out(0 <!--b);' },
  },
  {
    name: "generated names meet none of the user's",
    native: true,
    expect: [1, 2, 3, 4, 'undefined'],
    files: {
      'lib.js': `
        const $_default = 1, \\u00240_default = 2, $1_g = 3;
        export { $_default as a, \\u00240_default as b, $1_g as c };
        export default 4;
      `,
      'main.js': `
        import $_, { a, b as Object, c as __proto__ } from './lib.js';
        out(a);
        out(Object);
        out(__proto__);
        out($_);
        out(typeof arguments);
      `,
    },
  },
  {
    name: 'string names and names that objects have',
    native: true,
    expect: ['__proto__,a b,constructor', 1, 2],
    files: {
      'constructor.js': `
        const a = 1, b = 2;
        export { a as "a b", b as __proto__, b as constructor };
      `,
      'main.js': `
        import * as all from './constructor.js';
        import { 'a b' as a, __proto__ as b } from './constructor.js';
        out(Object.keys(all).join());
        out(a);
        out(b);
      `,
    },
  },
  {
    name: 'ambiguous and cyclic export *',
    native: true,
    expect: ['a,b,same'],
    files: {
      'main.js': `
        import * as all from './a.js';
        out(Object.keys(all).join());
      `,
      'a.js': `
        export * from './b.js';
        export * from './c.js';
        export const a = 1;
      `,
      'b.js': `
        export * from './a.js';
        export const b = 1, twice = 1;
        export { same } from './d.js';
      `,
      'c.js': `
        export const twice = 2;
        export * from './d.js';
      `,
      'd.js': 'export const same = 1;',
    },
  },
  {
    name: 'an error is remembered',
    native: true,
    expect: ['runs', true],
    files: {
      'main.js': `
        const a = await import('./bad.js').catch(e => e),
          b = await import('./user.js').catch(e => e);
        out(a === b);
      `,
      'bad.js': `
        export {};
        out('runs');
        throw new Error('once');
      `,
      'user.js': "import './bad.js'; out('unreached');",
    },
  },
  {
    name: 'top-level await in a cycle',
    tags: ['es5'],
    native: true,
    expect: ['b', 'c', 'b ends', 'a', 1, 2, 'main'],
    files: {
      'main.js': "import './a.js'; out('main');",
      'c.js': "out('c'); export {};",
      'a.js': `
        import './b.js';
        import './c.js';
        out('a');
        for await (const n of [1, 2]) out(n);
      `,
      'b.js': `
        import './a.js';
        out('b');
        await new Promise(ok => setTimeout(ok, 10));
        out('b ends');
      `,
    },
  },
  {
    name: 'import() with a computed name',
    native: true,
    expect: ['de', true],
    files: {
      'main.js': `
        import * as de from './lang/de.js';
        const name = 'de';
        import(\`./lang/\${name}.js\`).then(all => { out(all.default); out(all === de); });
      `,
      'lang/de.js': "export default 'de';",
    },
  },
  {
    name: 'CSS import, and JSON by import()',
    native: true,
    expect: ['p { color: red; }', 1, 'TypeError'],
    files: {
      'main.js': `
        import sheet from './look.css' with { type: 'css' };
        out(sheet.cssRules[0].cssText);
        out((await import('./data.json', { with: { type: 'json' } })).default.__proto__);
        await import('./data.json', { with: { type: 'yaml' } }).catch(e => out(e.name));
      `,
      'look.css': 'p { color: red }',
      'data.json': '{ "__proto__": 1 }',
    },
  },
  {
    name: 'direct eval sees imports',
    native: true,
    only: 'live',
    expect: [3],
    files: {
      'main.js': `
        import { a } from './lib.js';
        const b = 2;
        out(eval('a + b'));
      `,
      'lib.js': 'export const a = 1;',
    },
  },
  {
    name: 'a query makes another instance',
    native: true,
    expect: ['runs', 'runs', false],
    files: {
      'main.js': `
        import a from './lib.js';
        import b from './lib.js?v=2';
        out(a === b);
      `,
      'lib.js': "out('runs'); export default {};",
    },
  },
  {
    name: 'BigInt, newer regular expressions and generators',
    tags: ['es5'],
    native: true,
    expect: ['1267650600228229401496703205376', 8, '26', true, 1, '1,2'],
    files: {
      'main.js': `
        export {};
        out(String(2n ** 100n));
        out(2 ** 3);
        out(/(?<y>\\d+)$/.exec('y26').groups.y);
        out(/(?<=a)b/.test('ab'));
        out(/b/d.exec('ab').indices[0][0]);
        function* g() { yield 1; yield 2; }
        out([...g()].join());
      `,
    },
  },
  {
    name: 'a method with the name of its class',
    native: true,
    expect: [true],
    files: {
      'main.js': `
        export class k { k() { return new k(); } }
        out(new k().k() instanceof k);
      `,
    },
  },
  {
    name: 'a function of its own named define',
    native: true,
    expect: [1, 'x'],
    files: {
      'main.js': `
        export {};
        function define(a) { out(a); }
        var one = 1;
        define(one);
        define(\`x\`, function (require) {});
      `,
    },
  },
];
