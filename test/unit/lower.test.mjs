// The body that the lowering writes, run by hand: bind, then evaluate.
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { parse as parseWithAcorn } from 'acorn';
import { read } from '../support/formats.mjs';

/** Runs a module whose imports have the given values, in order. Returns its exports. */
function run(text, values, plan) {
  const { analysis, emit } = read(text);
  const steps = [];
  let getters;
  const generator = (0, eval)(`(${emit(plan).code})`)({
    bind(exported, receive) {
      getters = exported;
      receive?.(values.map(value => () => value));
    },
    step: statements => steps.push(statements),
  });
  generator?.next();
  generator?.next();
  for (const step of steps) step();
  return Object.fromEntries(analysis.shape.exports.map(([name, getter]) => [name, getters[getter]()]));
}

for (const es5Form of [false, true]) {
  describe(es5Form ? 'in steps' : 'as a generator', () => {
    for (const [text, values, expected] of [
      ["import { a } from 'a'; export var b = a + 1;", [1], { b: 2 }],
      ["import a from 'a'; export default { a };", [1], { default: { a: 1 } }],
      ["import A from 'a'; export var n = new A(2).length;", [Array], { n: 2 }],
      ["import a from 'a'; export var b = (function (a) { return a; })(2) + a;", [1], { b: 3 }],
      ["import a from 'a'; function f() { return a; var a; } export var b = f();", [1], { b: undefined }],
      ["import x from 'x'; function f(a = x) { var x = 2; return [a, x]; } export var b = f();", [1], { b: [1, 2] }],
      ['var a = 1; export { a, a as b }; a++;', [], { a: 2, b: 2 }],
      ['export var a = f(); function f() { return 1; } export var b = a;', [], { a: 1, b: 1 }],
      ['for (var k in { key: 1 }); export { k };', [], { k: 'key' }],
      ["export var e = 'outer'; try { throw 0; } catch (e) { var e = 'inner'; }", [], { e: 'outer' }],
      ['export var a = 1\nexport default a\n;[1].map(String)', [], { a: 1, default: 1 }],
      ['export var t = typeof this + typeof arguments;', [], { t: 'undefinedundefined' }],
      ['var $_ = 1, b = 2; export var c = $_<!--b;', [], { c: false }],
    ]) {
      test(text, () => assert.deepEqual(run(text, values, { es5Form }), expected));
    }
  });
}

test('steps are ES5', () => {
  const { code } = read("import a from 'a'; export default function () {} export var b = a;").emit({ es5Form: true });
  assert.equal(parseWithAcorn(`(${code})`, { ecmaVersion: 5 }).body.length, 1);
});

test('every line stays where it was', () => {
  const { code } = read("import {\n  a,\n} from 'a';\nexport default\n  a + marker;").emit();
  assert.match(code.split('\n')[4], /marker/);
});

describe('the features that a body needs', () => {
  for (const [text, features, plan] of [
    ["import a from 'a'; export default a;", []],
    ["import * as a from 'a';", ['namespace']],
    ["import a from 'a'; a = 1;", ['helpers']],
    ['export default function () {}', ['helpers']],
    ['export default 1;', ['helpers'], { es5Form: true }],
    ['await 1;', ['await']],
    ["export * from 'a';", ['stars']],
    ['import.meta;', ['meta']],
    ["import('a');", ['namespace', 'import']],
    ["import module from 'module';", ['builtIn']],
  ]) {
    test(text, () => assert.deepEqual(read(text).emit(plan).features, features));
  }
});

describe('erased imports', () => {
  const text = "export { T } from 'types'; import { U, a } from 'mixed'; export { U }; export const b = [a, typeof U];";
  const erasedImports = [
    [0, 'T'],
    [1, 'U'],
  ];

  test('leave the shape, and take their request along', () => {
    const { dependencies, shape } = read(text).emit({ erasedImports });
    assert.deepEqual(dependencies, [1]);
    assert.deepEqual(shape, { imports: [[0, 'a', 1]], exports: [['b', 0]] });
  });

  test('read as undefined', () => assert.deepEqual(run(text, [1], { erasedImports }), { b: [1, 'undefined'] }));

  test('leave a request that is also there for its effects', () => {
    assert.deepEqual(read(`${text} import 'types';`).emit({ erasedImports }).dependencies, [0, 1]);
  });

  test('change nothing for the next emit', () => {
    const { emit } = read(text);
    const before = emit();
    emit({ erasedImports });
    assert.deepEqual(emit(), before);
  });
});

test('a page may add to Object.prototype', t => {
  t.after(() => delete Object.prototype.extra);
  for (const extra of [() => {}, { type: 'Extra' }, [1]]) {
    Object.prototype.extra = extra;
    assert.equal(run("import a from 'a'; class A { #b = a; c = [this.#b] } export const [d] = new A().c;", [1]).d, 1);
    assert.equal(read("define(['a'], function () { if (a) b(); });").analysis.requests.length, 1);
  }
});

test('a broken input map leaves the map of the file itself', () => {
  const broken = { version: 3, sources: ['o.ts'], names: [], mappings: 'AAAA,CEAA' };
  const { emit } = read('export const a = 1;\n//# sourceMappingURL=a.map', { services: { readMap: () => broken } });
  assert.deepEqual(emit({ maps: true }).map.sources, ['/app/main.js']);
});
