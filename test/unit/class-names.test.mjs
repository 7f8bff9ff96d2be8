// What a .module.css becomes. Model-written, from the rules of CSS Modules.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { scopeSheet } from '../../src/formats/style/classes.ts';

const scope = text => scopeSheet({ id: 'a', name: 'a.module.css', url: 'a.module.css', text });

/** `_box_1x9k2`  →  `BOX` */
const shorten = text => text.replace(/_((?:[a-z-]|\\?:)+)_\w{5}/g, (_, name) => name.toUpperCase());

const SHEETS = [
  ['.a, div.b > #c:not(.d) {}', '.A, div.B > #C:not(.D) {}'],
  [
    '.a { color: #fff; margin: .5em; background: url(x.png;.b{) }',
    '.A { color: #fff; margin: .5em; background: url(x.png;.b{) }',
  ],
  ['/* .a { */ [href=".b"] /* .c */ .d { content: ".e}" }', '/* .a { */ [href=".b"] /* .c */ .D { content: ".e}" }'],
  [':global(.a:not(.b)) .c {}', '.a:not(.b) .C {}'],
  ['.a :global .b :local(.c) .d, .e {}', '.A .b .C .d, .E {}'],
  ['.a { &:hover .b { top: 0 } color: #abc }', '.A { &:hover .B { top: 0 } color: #abc }'],
  ['@media (width > 1.5em) { .a {} } @layer x.y { .b {} }', '@media (width > 1.5em) { .A {} } @layer x.y { .B {} }'],
  ['@scope (.a) to (.b) {}', '@scope (.A) to (.B) {}'],
  [
    '.a { animation: 1s spin, fade } @keyframes spin { 0.5% {} }',
    '.A { animation: 1s SPIN, fade } @keyframes SPIN { 0.5% {} }',
  ],
  ['@keyframes :global(spin) {} p { animation-name: spin }', '@keyframes spin {} p { animation-name: spin }'],
  ['.sm\\:wide {}', '.SM\\:WIDE {}'],
  ['.a { composes: b\n c; top: 0 } .b { composes: c }', '.A { \n top: 0 } .B { }'],
];

for (const [given, expected] of SHEETS) test(given, () => assert.equal(shorten(scope(given).text), expected));

test('a name has all that it composes, each once', () => {
  const { exports } = scope('.a { composes: b, x y from global } .b { composes: c a } .c {} .sm\\:wide {}');
  const lists = Object.fromEntries([...exports].map(([name, all]) => [name, shorten(all.toSorted().join(' '))]));
  assert.deepEqual(lists, { a: 'A B C x y', b: 'A B C x y', c: 'C', 'sm:wide': 'SM:WIDE' });
});

for (const [text, message] of [
  ['\n@value red: #f00;', /a.module.css:2:1: @value is not supported/],
  ['.a .b { composes: c }', /1:9: "composes" belongs in a rule whose selector is a single class/],
])
  test(`refuses ${text.trim()}`, () => assert.throws(() => scope(text), message));
