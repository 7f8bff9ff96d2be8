// Linking and evaluation, on hand-made records.
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { gather } from '../../src/loader/gather.ts';
import { isWaiting, schedule, whenSettled } from '../../src/runtime/await.ts';
import { evaluate } from '../../src/runtime/evaluate.ts';
import { valueForAmd } from '../../src/runtime/exports.ts';
import { instantiate } from '../../src/runtime/instantiate.ts';
import { link } from '../../src/runtime/link.ts';
import { createModule, failureOf, Status } from '../../src/runtime/module.ts';
import { AMD_VALUE, NAMESPACE } from '../../src/runtime/record.ts';
import { stars } from '../../src/runtime/stars.ts';

/**
 * Modules from descriptions. One with `amd` is that value. Any other has a record's fields, with `values` for its exports.
 * It logs its id when it runs, and under `async` again after `turns` awaits.
 */
async function graphOf(descriptions) {
  const log = [];
  const modules = {};
  const imported = {};
  for (const [id, { amd }] of Object.entries(descriptions))
    modules[id] = createModule(id, undefined, () => amd ?? `namespace of ${id}`);

  for (const [id, { amd, values = {}, turns = 1, throws, ...fields }] of Object.entries(descriptions)) {
    if (amd) continue;
    const getters = Object.values(values).map(value => () => value);
    const bind = scope => scope.bind(getters, given => (imported[id] = given));
    const end = label => {
      log.push(label);
      if (throws) throw `${id} failed`;
    };
    function* plainBody(scope) {
      yield bind(scope);
      end(id);
    }
    async function* asyncBody(scope) {
      yield bind(scope);
      log.push(id);
      for (let turn = 0; turn < turns; turn++) await 0;
      end(`/${id}`);
    }
    const exports = Object.keys(values).map((name, index) => [name, index]);
    const module = modules[id];
    module.dependencies = (fields.from ?? []).map(name => modules[name]);
    module.stars = fields.stars && stars;
    await instantiate(module, { format: 1, exports, ...fields, body: fields.async ? asyncBody : plainBody }, {});
  }
  return { modules, imported, log };
}

const barrel = (...from) => ({ from, stars: from.map((_, index) => index) });
const forwarding = (id, name, exportName) => ({ from: [id], forwards: [[0, name, 1, exportName]] });
const MISSING = /^main:7: "a" has no export named "x"\.$/;

describe('what an import of "a" is bound to', () => {
  // name, the modules, what is imported, and its value or the error
  const TABLE = [
    ['an export', { a: { values: { x: 1 } } }, 'x', 1],
    ['a name that Object.prototype has', { a: { values: { constructor: 1 } } }, 'constructor', 1],
    ['a name that is spelled like AMD_VALUE', { a: { values: { 1: 'one' } } }, '1', 'one'],
    ['the namespace', { a: {} }, NAMESPACE, 'namespace of a'],
    ['a re-export', { a: forwarding('b', 'y', 'x'), b: { values: { y: 2 } } }, 'x', 2],
    ['a re-exported namespace', { a: forwarding('b', NAMESPACE, 'x'), b: {} }, 'x', 'namespace of b'],
    ['a name under stars', { a: barrel('b'), b: barrel('c', 'a'), c: { values: { x: 3 } } }, 'x', 3],
    [
      'a name that shadows a star',
      { a: barrel('b'), b: { ...barrel('c'), values: { x: 1 } }, c: { values: { x: 2 } } },
      'x',
      1,
    ],
    ['one binding by two ways', { a: barrel('b', 'c'), b: forwarding('c', 'x', 'x'), c: { values: { x: 4 } } }, 'x', 4],
    [
      'two bindings',
      { a: barrel('b', 'c'), b: { values: { x: 1 } }, c: { values: { x: 1 } } },
      'x',
      /more than one export/,
    ],
    [
      'no default under stars',
      { a: barrel('b'), b: { values: { default: 1 } } },
      'default',
      /no export named "default"/,
    ],
    ['a missing name', { a: {} }, 'x', MISSING],
    ['a circular re-export', { a: { ...forwarding('a', 'x', 'x'), strict: 1 } }, 'x', /no export named "x"/],
    ["an AMD value's property", { a: { amd: { x: 5 } } }, 'x', 5],
    ['an AMD value as the default', { a: { amd: { default: 1 } } }, 'default', { default: 1 }],
    ["a compiled AMD module's default", { a: { amd: { __esModule: true, default: 1 } } }, 'default', 1],
    ['AMD under stars', { a: barrel('b'), b: { amd: { x: 6 } } }, 'x', 6],
    [
      'an ES module before AMD under stars',
      { a: barrel('b', 'c'), b: { amd: { x: 1 } }, c: { values: { x: 2 } } },
      'x',
      2,
    ],
    ['AMD_VALUE of a lone default', { a: { values: { default: 7 } } }, AMD_VALUE, 7],
    ['AMD_VALUE of several exports', { a: { values: { default: 1, x: 2 } } }, AMD_VALUE, { default: 1, x: 2 }],
    ['AMD_VALUE of AMD', { a: { amd: { __esModule: true, default: 1 } } }, AMD_VALUE, { __esModule: true, default: 1 }],
    ['a re-exported AMD_VALUE', { a: forwarding('b', AMD_VALUE, 'x'), b: { values: { default: 8 } } }, 'x', 8],
    ...[
      ['a property', 'x', 9],
      ['a missing property', 'y', undefined],
      ['the default', 'default', { x: 9 }],
      ['the namespace', NAMESPACE, { x: 9 }],
      ['AMD_VALUE', AMD_VALUE, { x: 9 }],
    ].map(([title, ...rest]) => [
      `${title} of export =`,
      { a: { assigned: 1, values: { default: { x: 9 } } } },
      ...rest,
    ]),
    ['export = under stars', { a: barrel('b'), b: { assigned: 1, values: { default: { x: 9 } } } }, 'x', 9],
  ];

  for (const [title, descriptions, name, expected] of TABLE) {
    test(title, async () => {
      const main = { from: ['a'], imports: [[0, name, 7]], strict: 1 };
      const { modules, imported, log } = await graphOf({ main, ...descriptions });
      if (expected instanceof RegExp) {
        assert.throws(() => link(modules.main), { name: 'SyntaxError', code: 'ES6_EXPORT', message: expected });
        assert.equal(modules.a.stage, Status.Unlinked);
      } else {
        link(modules.main);
        assert.deepEqual(imported.main[0](), expected);
      }
      assert.deepEqual(log, []);
    });
  }
});

describe('a missing export, where the record is not strict', () => {
  const TABLE = [
    ['a default is the exports', { x: 1 }, 'default', { x: 1 }],
    ["a name is the lone default's property", { default: { x: 2 } }, 'x', 2],
    ['any other name is undefined', { default: { x: 2 }, y: 3 }, 'x', undefined],
  ];
  for (const [title, values, name, expected] of TABLE) {
    test(title, async t => {
      const warn = t.mock.method(console, 'warn', () => {});
      const { modules, imported } = await graphOf({ main: { from: ['a'], imports: [[0, name, 1]] }, a: { values } });
      link(modules.main);
      assert.deepEqual(imported.main[0](), expected);
      assert.equal(warn.mock.callCount(), 1);
    });
  }
});

test('AMD gets one object of the exports, which is marked if it has a default, and can be stubbed', async () => {
  const { modules } = await graphOf({ a: { values: { default: 1, x: 2 } }, b: { values: { x: 2 } } });
  assert.deepEqual([valueForAmd(modules.a).__esModule, valueForAmd(modules.b).__esModule], [true, undefined]);
  valueForAmd(modules.a).x = 'stub';
  assert.equal(valueForAmd(modules.a).x, 'stub');
});

describe('the order of evaluation', () => {
  const importing = (...from) => ({ from });
  const slow = (turns, ...from) => ({ from, async: 1, turns });
  // name, the modules, what they log (AMD in brackets, the end of an await after a slash), and which fail
  const TABLE = [
    ['a diamond', { a: importing('b', 'c'), b: importing('d'), c: importing('d'), d: {} }, 'd b c a'],
    ['a cycle', { a: importing('b'), b: importing('c'), c: importing('a') }, 'c b a'],
    ['a module that imports itself', { a: importing('a', 'b'), b: {} }, 'b a'],
    ['AMD in its turn', { a: importing('b', 'x', 'c'), b: {}, x: { amd: 1 }, c: importing('x') }, 'b [x] c a'],
    ['AMD within a cycle', { a: importing('b', 'x'), b: importing('a'), x: { amd: 1 } }, 'b [x] a'],
    ['a failure', { a: importing('b', 'c', 'd'), b: {}, c: { throws: true }, d: {} }, 'b c', 'a c'],
    ['a failure in a cycle', { a: { from: ['b'], throws: true }, b: importing('a') }, 'b a', 'a b'],
    ['await holds up no sibling', { a: importing('b', 'c'), b: slow(1), c: {} }, 'b c /b a'],
    ['the faster await first', { a: importing('b', 'c'), b: slow(9), c: slow(1) }, 'b c /c /b a'],
    [
      'importers in their first order',
      { a: importing('c', 'd'), b: importing('s'), c: importing('b'), d: importing('s'), s: slow(1) },
      's /s b c d a',
    ],
    [
      'a cycle is awaited as one',
      { a: importing('b', 'd'), b: slow(1, 'c'), c: importing('b'), d: importing('c') },
      'c b /b d a',
    ],
    ['a rejection', { a: importing('b', 'c'), b: { ...slow(1), throws: true }, c: {} }, 'b c /b', 'a b'],
    ['a failure after an await', { a: importing('b'), b: { from: ['c'], throws: true }, c: slow(1) }, 'c /c b', 'a b'],
  ];

  for (const [title, descriptions, expected, failed = ''] of TABLE) {
    test(title, async () => {
      const { modules, log } = await graphOf(descriptions);
      const attempt = { passed: [] };
      link(modules.a);
      try {
        for (evaluate(modules.a, attempt, schedule); attempt.waitingFor; evaluate(modules.a, attempt, schedule)) {
          log.push(`[${attempt.waitingFor.id}]`);
          attempt.waitingFor.stage = Status.Evaluated;
          attempt.waitingFor = undefined;
        }
      } catch (error) {
        assert.equal(error, failureOf(modules.a).error);
      }
      if (isWaiting(modules.a)) await new Promise(resolve => whenSettled(modules.a, resolve));
      assert.equal(log.join(' '), expected);
      assert.equal(
        Object.keys(modules)
          .filter(id => failureOf(modules[id]))
          .join(' '),
        failed,
      );
    });
  }

  test('a second attempt waits for what holds up the first, unless it has passed it', async () => {
    const { modules, log } = await graphOf({ a: importing('x'), b: importing('a'), x: { amd: 1 } });
    link(modules.b);
    evaluate(modules.a, { passed: [] }, schedule);
    const second = { passed: [] };
    evaluate(modules.b, second, schedule);
    assert.equal(second.waitingFor, modules.x);
    Object.assign(second, { waitingFor: undefined, passed: [modules.x] });
    evaluate(modules.b, second, schedule);
    assert.deepEqual(log, ['b']);
  });
});

describe('gathering', () => {
  /** Node n needs `edges[n]`. Those in `late` answer after a timer, and those in `broken` fail. */
  async function traceOf({ edges, late = [], broken = [] }) {
    const log = [];
    function expand({ serial }, done, fail) {
      log.push(serial);
      const answer = () =>
        broken.includes(serial) ? fail(serial) : done(edges[serial].map(next => ({ serial: next })));
      if (late.includes(serial)) setTimeout(answer);
      else answer();
    }
    gather(
      [{ serial: 0 }],
      expand,
      () => log.push('done'),
      error => log.push(`failed at ${error}`),
    );
    log.push('returned');
    await new Promise(resolve => setTimeout(resolve));
    return log;
  }
  const edges = [[1, 2], [3, 0], [3], []];
  const TABLE = [
    ['depth first, each node once, and at once', { edges }, [0, 1, 3, 2, 'done', 'returned']],
    ['a slow node holds up no other', { edges, late: [1] }, [0, 1, 2, 3, 'returned', 'done']],
    ['a failure ends the walk', { edges, broken: [1] }, [0, 1, 'failed at 1', 'returned']],
    ['only the first failure is told', { edges, late: [1, 2], broken: [1, 2] }, [0, 1, 2, 'returned', 'failed at 1']],
  ];
  for (const [title, graph, expected] of TABLE)
    test(title, async () => assert.deepEqual(await traceOf(graph), expected));
});
