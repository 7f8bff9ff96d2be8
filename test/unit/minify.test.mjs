// Minified code gives what the engine makes of it as written.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { runInNewContext } from 'node:vm';
import { minify } from '../../src/hosts/node/minify.ts';

const PROGRAMS = [
  ['const Cart = class {}; out(new Cart().constructor.name);', 'Cart'],
  ['const Cart = class { static label = this.name; }; out(Cart.label, Cart.name);', 'Cart Cart'],
  ['const C = class { static name = "own"; }; out(C.name);', 'own'],
  ['const add = () => {}; out(add.name);', 'add'],
  ['const add = async function* () {}; out({ key: add }.key.name);', 'add'],
  ['let late; late = () => {}; out(late.name);', 'late'],
  ['let late; out((late = function () {}).name);', 'late'],
  ['let a, b, c = 1; a ||= () => {}; b ??= class {}; c &&= () => {}; out(a.name, b.name, c.name);', 'a b c'],
  ['let pick; if (global) pick = () => 1; else pick = () => 2; out(pick.name);', 'pick'],
  ['let outer, inner; outer = () => inner = () => {}; out(outer.name, outer().name);', 'outer inner'],
  ['let a, b\na = () => b = () => {} // note\n(out)(a.name, a().name)', 'a b'],
  ['function f(done = () => {}) { return done.name; } out(f());', 'done'],
  ['const { done = () => {}, key: Cart = class {} } = {}; out(done.name, Cart.name);', 'done Cart'],
  ['const value = { default: () => {} }.default; out(value.name);', 'default'],
  ['const x = get(); function f(a = x) { var x; return a; } out(f());', 'outer'],
  ['const x = get(); function f(a = x) { let x = 1; return a + x; } out(f());', 'outer1'],
  [
    'const x = get(); const f = ({ a = () => x } = {}) => { if (global) { var x = 1; } return a() + x; }; out(f());',
    'outer1',
  ],
  ['const x = get(); function f({ [x]: a }) { function x() {} return a + x.name; } out(f({ outer: 1 }));', '1x'],
  ['function f(a = global) { var global = 1; return a + global; } out(f());', 'global1'],
  ['function f(x, read = () => x) { var x = 2; return read() + " " + x; } out(f(1));', '1 2'],
];

function run(code) {
  let printed;
  runInNewContext(code, { global: 'global', get: () => 'outer', out: (...values) => (printed = values.join(' ')) });
  return printed;
}

for (const [program, expected] of PROGRAMS) {
  test(program, () => {
    const code = `(function () { ${program} })();`;
    assert.deepEqual([run(code), run(minify({ code }).code)], [expected, expected]);
  });
}

test('a name that only looks shared costs nothing', () => {
  const code =
    'out(function (a = o.long, b = long => long) { const long = g(), unused = 1; return [a, b, long, long]; });';
  assert.doesNotMatch(minify({ code }).code, /long[,=\]]\w*=>|const long|unused|=1/);
});
