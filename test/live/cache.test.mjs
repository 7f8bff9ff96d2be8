import assert from 'node:assert/strict';
import { test } from 'node:test';
import { assertValues } from '../support/expect.mjs';
import { openApp } from '../support/page.mjs';
import { BABELS, PATHS, writeFiles } from '../support/site.mjs';
import { cacheWritten, inStore } from '../support/store.mjs';

const files = {
  'main.js': `
    import a from './a';
    import old from './old';
    out(a + old);
  `,
  'a.js': "export default 'a';",
  'old.js': "define(() => '1');",
};

async function open(t, serverOptions, appFiles = files) {
  const site = await openApp(t, appFiles, { fresh: true, ...serverOptions });
  site.edit = changed => writeFiles(`${site.folder}/app`, changed);
  /** Loads the page, checks its result, and answers with the ids that were compiled. */
  site.visit = async (result, es6 = {}, more = {}) => {
    const config = `{ config: { es6: { verbose: true, ...${typeof es6 === 'string' ? es6 : JSON.stringify(es6)} } } }`;
    assertValues(await site.run({ config, count: 1, ...more }), [result]);
    await cacheWritten(site);
    return site.messages
      .filter(line => /^es6!/.test(line) && !line.includes(': cache'))
      .map(line => /!(.*?):/.exec(line)[1])
      .sort();
  };
  site.asked = pattern => site.requests.filter(path => pattern.test(path));
  return site;
}

const ALL = ['a', 'main', 'old'];

for (const etags of [true, false]) {
  test(`a reload compiles nothing, and after an edit only that file (${etags ? 'with' : 'without'} ETags)`, async t => {
    const site = await open(t, { etags, headers: { 'Cache-Control': 'max-age=3600' } });
    assert.deepEqual(await site.visit('a1'), ALL);
    assert.deepEqual(await site.visit('a1'), []);
    assert.equal(
      await site.page.evaluate(
        "performance.getEntriesByType('resource').some(entry => entry.name.includes('compiler'))",
      ),
      false,
    );
    site.edit({ 'a.js': "export default 'b';" });
    assert.deepEqual(await site.visit('b1'), ['a']);
    site.edit({
      'a.js': "export { default } from './new';",
      'new.js': "export default 'c';",
    });
    assert.deepEqual(await site.visit('c1'), ['a', 'new']);
  });
}

test('with presets, a reload fetches no Babel; other options or another Babel compile again', async t => {
  const site = await open(t);
  const presets = { presets: ['es2015'] };
  await site.visit('a1', presets);
  assert.deepEqual(await site.visit('a1', presets), []);
  assert.deepEqual(site.asked(/babel|dist\/es6-/), []);
  assert.deepEqual(await site.visit('a1', { presets: ['es2016'] }), ALL);
  assert.deepEqual(await site.visit('a1', presets, { paths: { ...PATHS, babel: BABELS[8] } }), ALL);
});

test('a changed plugin function, plugin module or configuration file shows', async t => {
  const plugin = word => `function () {
    function StringLiteral({ node }) {
      if (node.value !== 'a') return;
      node.value = '${word}';
      delete node.extra;
    }
    return { visitor: { StringLiteral } };
  }`;
  const site = await open(
    t,
    {},
    {
      ...files,
      'tool.js': `module.exports = ${plugin('m')}`,
      '.babelrc': "{ plugins: ['tool'] }",
    },
  );
  await site.visit('f1', `{ plugins: [${plugin('f')}] }`);
  await site.visit('g1', `{ plugins: [${plugin('g')}] }`);
  await site.visit('m1', { configFile: true });
  assert.deepEqual(await site.visit('m1', { configFile: true }), []);
  assert.deepEqual(site.asked(/babel\.min/), []);
  site.edit({ 'tool.js': `module.exports = ${plugin('n')}` });
  await site.visit('n1', { configFile: true });
  site.edit({ '.babelrc': '{}' });
  await site.visit('a1', { configFile: true });
});

test('cacheKey: a reload requests no module, until the key changes', async t => {
  const site = await open(t, {}, { ...files, 'start.ts': "import './main';" });
  const load = { load: ['es6!start.ts'] };
  await site.visit('a1', { cacheKey: 'v1' }, load);
  site.edit({ 'a.js': "export default 'b';" });
  assert.deepEqual(await site.visit('a1', { cacheKey: 'v1' }, load), []);
  assert.deepEqual(site.asked(/^\/app/), []);
  assert.deepEqual(await site.visit('b1', { cacheKey: 'v2' }, load), ['a']);
  assert.deepEqual(await site.visit('b1', { cacheKey: 'v2' }, load), []);
  assert.deepEqual(site.asked(/^\/app/), []);
});

test('a reload asks for the whole remembered graph before the entry has been answered', async t => {
  const chain = Object.fromEntries(
    Array.from({ length: 4 }, (_, index) => [
      `m${index}.js`,
      index < 3 ? `import './m${index + 1}';` : "out('end'); export {};",
    ]),
  );
  let release;
  let held;
  const intercept = async path => void (path.endsWith('m0.js') ? await held : path.endsWith('m3.js') && release?.());
  const site = await open(t, { intercept }, chain);
  await site.visit('end', {}, { load: ['es6!m0'] });
  held = new Promise(resolve => (release = resolve));
  assert.deepEqual(await site.visit('end', {}, { load: ['es6!m0'] }), []);
});

test('cache: false stores nothing', async t => {
  const site = await open(t);
  await site.visit('a1', { cache: false });
  assert.deepEqual(await site.visit('a1', { cache: false }), ALL);
  assert.deepEqual(await site.page.evaluate('indexedDB.databases()'), []);
});

const BROKEN_STORAGE = {
  denied:
    "Object.defineProperty(window, 'indexedDB', { get() { throw new DOMException('denied', 'SecurityError'); } });",
  full: "IDBObjectStore.prototype.put = () => { throw new DOMException('full', 'QuotaExceededError'); };",
  'of a later version': "indexedDB.open('requirejs-es6-loader', 99);",
};
for (const [name, before] of Object.entries(BROKEN_STORAGE)) {
  test(`storage that is ${name} only costs the cache`, async t => {
    const site = await open(t);
    for (let visit = 0; visit < 2; visit++) assertValues(await site.run({ before }), ['a1']);
  });
}

test('damaged entries are not believed', async t => {
  const site = await open(t);
  await site.visit('a1');
  for (const damage of [
    `value.map?.(part => part.replace("'a'", "'x'").replace("'1'", "'x'").replace('a() + old()', 'old() + a()'))`,
    "'junk'",
    'null',
  ]) {
    await inStore(
      site,
      'readwrite',
      `store => {
        store.openCursor().onsuccess = ({ target: { result } }) => {
          if (!result) return;
          const { value } = result;
          result.update(${damage});
          result.continue();
        };
      }`,
    );
    assert.deepEqual(await site.visit('a1'), ALL);
  }
  assert.deepEqual(await site.visit('a1'), []);
});

test('two tabs share the cache', async t => {
  const site = await open(t);
  await site.run({ start: 'loaded()' });
  writeFiles(site.folder, { 'start.js': "requirejs(['es6!main'], loaded, failed);" });
  const tabs = [site.page, await site.page.context().newPage()];
  for (let round = 0; round < 2; round++) {
    const outcomes = await Promise.all(
      tabs.map(tab => tab.goto(site.origin + '/index.html').then(() => tab.evaluate('outcome(1)'))),
    );
    for (const outcome of outcomes) assertValues(outcome, ['a1']);
  }
});

test('the cache drops what was used longest ago when it passes its bound', async t => {
  const big = letter => `export {}; out('${letter}');\n/*${letter.repeat(20e6)}*/`;
  const site = await open(
    t,
    {},
    {
      'a.js': big('a'),
      'b.js': big('b'),
      'c.js': big('c'),
    },
  );
  const visit = id => site.visit(id, { sourceMaps: false }, { load: [`es6!${id}`] });
  for (const id of 'abc') await visit(id);
  const keys = await inStore(site, 'readonly', 'store => store.getAllKeys()');
  assert.deepEqual(
    keys.filter(key => key.startsWith('[')).map(key => JSON.parse(key)[1]),
    ['b', 'c'],
  );
});
