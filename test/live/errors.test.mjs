import assert from 'node:assert/strict';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { NO_EVAL, runBuilt } from '../support/build.mjs';
import { assertFails, assertMentions, assertValues } from '../support/expect.mjs';
import { openApp, runLive } from '../support/page.mjs';
import { serve } from '../support/server.mjs';
import { createSite, writeFiles } from '../support/site.mjs';

const chain = {
  'main.js': "import './ui/a';",
  'ui/a.js': "\nimport './b';",
  'ui/b.js': "out('b'); export {};",
};
const answering = (name, answer) => ({
  intercept: (path, response) => path.endsWith(name) && (answer(response), true),
});
const options = es6 => ({ config: { es6 } });

describe('the shape of an error', () => {
  test('has a name, a code, details, a cause, and what RequireJS sets', async t => {
    const { error, origin } = await runLive(t, { files: { ...chain, 'ui/b.js': '\n  var a = ;export {}' } });
    const { message, stack, cause, ...rest } = error;
    const details = { id: 'ui/b', url: `${origin}/app/ui/b.js`, line: 2, column: 11, importers: ['ui/a', 'main'] };
    assert.deepEqual(rest, {
      name: 'SyntaxError',
      code: 'ES6_SYNTAX',
      details,
      requireType: 'es6',
      requireModules: ['es6!main'],
    });
    assertMentions(message + stack + cause, [`b.js:2:${details.column}`, 'ui/a ← main', 'SyntaxError']);
  });

  test('reaches the callback once, however many ids it fails', async t => {
    const files = {
      'a.js': "import './gone';",
      'b.js': "import './gone';",
      'c.js': "define(['./a', './b'], function () {});",
      'ok.js': 'export {};',
    };
    const load = ['es6!a', 'es6!b', 'es6!c'];
    const site = await openApp(t, files);
    assertFails(await site.run({ load }), ['gone']);
    assertFails(
      await site.run({ start: `requirejs(['es6!ok'], () => requirejs(${JSON.stringify(load)}, loaded, failed));` }),
      ['gone'],
    );
  });

  test('reaches its callback though another require, with none, fails on the same file', async t => {
    const files = {
      'a.js': "import './gone';",
      'b.js': "import './gone';",
    };
    const start = `
      requirejs(['es6!a']);
      requirejs(['es6!b'], loaded, failed);
    `;
    const { errors, uncaught } = await runLive(t, { files, start });
    assert.deepEqual(
      errors.map(error => error.details.importers),
      [['b']],
    );
    assert.equal(uncaught.length, 1);
  });

  test('goes to requirejs.onError where there is no callback', async t => {
    assertFails(
      await runLive(t, {
        files: { 'main.js': "import './gone';" },
        start: `
          requirejs.onError = failed;
          requirejs(['es6!main']);
        `,
      }),
      ['gone'],
    );
  });

  test('goes there, once, from a cycle through AMD too', async t => {
    const app = {
      files: {
        'main.js': "import './order.js';",
        'order.js': "define(['./main'], function () { throw new Error('own'); });",
      },
      start: `
        requirejs.onError = failed;
        requirejs(['es6!main']);
      `,
    };
    for (const { errors } of [await runLive(t, app), await runBuilt(t, app)])
      assert.deepEqual(
        errors.map(error => error.message),
        ['own'],
      );
  });

  for (const [thrown, check] of [
    ['Object.freeze(new TypeError("own"))', 'Object.keys(e).length === 0 && e.message === "own"'],
    ['"text"', 'e === "text"'],
    ['undefined', 'e === undefined'],
  ]) {
    const app = {
      files: {
        'main.js': "import './a';",
        'a.js': `await 0; throw ${thrown};`,
      },
      expect: [true],
      start: `requirejs(['es6!main'], failed, e => { out(${check}); loaded(); });`,
    };
    test(`a module's own ${thrown} arrives unchanged`, async t => {
      assertValues(await runLive(t, app), [true]);
      assertValues(await runBuilt(t, app), [true]);
    });
  }

  test("what the application's callback throws is uncaught, as without the plugin", async t => {
    const { uncaught, errors } = await runLive(t, {
      files: chain,
      start: "requirejs(['es6!main'], () => { throw new Error('mine'); }, failed);",
    });
    assert.deepEqual({ uncaught, errors }, { uncaught: ['Uncaught Error: mine'], errors: [] });
  });

  test('a missing export is one warning, with file and line', async t => {
    const outcome = await runLive(t, {
      files: {
        'main.js': "\nimport { nope } from './a'; out(nope); out(nope);",
        'a.js': 'export const a = 1;',
      },
      count: 2,
    });
    assertValues(outcome, [undefined, undefined]);
    assert.deepEqual(outcome.messages, [`${outcome.origin}/app/main.js:2: "a" has no export named "nope".`]);
  });

  test('a policy that forbids eval is named, with the way out', async t => {
    const outcome = await runLive(t, { files: chain, server: { headers: NO_EVAL } });
    assertFails(outcome, ['content security policy', 'eval', 'build', 'convert']);
    assert.equal(outcome.error.code, 'ES6_CSP');
  });
});

describe('an installation that is not whole', () => {
  const notFound = response => response.writeHead(404).end();
  const FAULTS = {
    'the compiler is missing': ['es6-compiler.js', notFound],
    "the compiler's file holds something else": [
      'es6-compiler.js',
      response => response.writeHead(200, { 'Content-Type': 'text/javascript' }).end('define({});'),
    ],
    'the transpiler is missing': ['es6-transpiler.js', notFound],
  };
  for (const [name, [file, answer]] of Object.entries(FAULTS)) {
    test(name, async t => {
      const outcome = await runLive(t, {
        files: { 'main.ts': 'export const a: number = 1;' },
        load: ['es6!main.ts'],
        server: answering(file, answer),
      });
      assertFails(outcome, [file, 'Serve the whole "dist" folder']);
      assert.equal(outcome.error.code, 'ES6_INSTALL');
    });
  }
});

describe('the network', () => {
  const FAULTS = {
    'status 500': [response => response.writeHead(500).end(), 'ES6_NETWORK', '500'],
    'status 404': [response => response.writeHead(404).end(), 'ES6_NOT_FOUND', '404'],
    'a dropped connection': [response => response.destroy(), 'ES6_NETWORK', 'connection'],
    'a body that is cut off': [
      response => response.writeHead(200, { 'Content-Length': 99 }).write('export {}', () => response.destroy()),
      'ES6_NETWORK',
      'cut off',
    ],
    'an HTML page': [response => response.end('\n<!DOCTYPE html><html>'), 'ES6_HTML', 'HTML'],
    'a body without end': [response => response.write(Buffer.alloc(40e6, ' ')), 'ES6_TOO_LARGE', 'maxFileSize'],
  };
  for (const [name, [answer, code, word]] of Object.entries(FAULTS)) {
    test(name, async t => {
      const outcome = await runLive(t, { files: chain, server: answering('b.js', answer) });
      assertFails(outcome, ['ui/b.js', word, 'ui/a']);
      assert.equal(outcome.error.code, code);
    });
  }

  test('a redirect is followed, and import.meta.url says where to', async t => {
    const files = { ...chain, 'moved.js': 'out(new URL(import.meta.url).pathname);' };
    assertValues(
      await runLive(t, {
        files,
        server: answering('b.js', response => response.writeHead(302, { Location: '/app/moved.js' }).end()),
      }),
      ['/app/moved.js'],
    );
  });

  for (const config of [options({ timeout: 400 }), { waitSeconds: 0.8 }]) {
    test(`${JSON.stringify(config)} aborts a request that hangs`, async t => {
      let aborted;
      const outcome = await runLive(t, {
        files: chain,
        config,
        server: answering('b.js', response => (aborted = new Promise(resolve => response.on('close', resolve)))),
      });
      assertFails(outcome, ['ui/b.js', '"timeout"']);
      const { name, code, requireType } = outcome.error;
      assert.deepEqual(
        { name, code, requireType },
        { name: 'TimeoutError', code: 'ES6_TIMEOUT', requireType: 'timeout' },
      );
      await aborted;
    });
  }

  test('top-level await may outlast waitSeconds', async t => {
    const app = {
      files: { 'main.js': "out(await new Promise(ok => setTimeout(ok, 1300, 'late')));" },
      config: { waitSeconds: 1 },
      expect: ['late'],
    };
    assertValues(await runLive(t, app), ['late']);
    assertValues(await runBuilt(t, app), ['late']);
  });

  test('all that a module names is fetched side by side: ES modules, AMD and text!', async t => {
    const held = [];
    const files = {
      'main.js': `
        import './leaf-a';
        import 'text!./leaf-b.html';
        import './old';
        out('all');
      `,
      'old.js': "define(['./leaf-c', 'text!./leaf-d.html'], function () {});",
      'leaf-a.js': 'export {};',
      'leaf-b.html': '',
      'leaf-c.js': 'define({});',
      'leaf-d.html': '',
    };
    // Sources are read before other plugins are asked, so each pair is held until both are there.
    const pairs = path =>
      /leaf/.test(path) && new Promise(release => held.push(release) % 2 === 0 && held.forEach(next => next()));
    assertValues(await runLive(t, { files, server: { intercept: pairs } }), ['all']);
  });

  test('many importers share one request', async t => {
    const files = {
      'a.js': "import './shared';",
      'b.js': "import './shared.js';",
      'c.js': "define(['shared'], function () {});",
      'shared.js': "out('once'); export {};",
    };
    const outcome = await runLive(t, { files, slow: ['shared.js'], load: ['es6!a', 'es6!b', 'es6!c', 'es6!shared'] });
    assertValues(outcome, ['once']);
    assert.equal(outcome.requests.filter(path => path.endsWith('shared.js')).length, 1);
  });

  test('another origin: AMD loads with or without CORS, an ES module only with', async t => {
    const remote = join(
      createSite({
        'amd.js': "define(function () { return 'amd'; });",
        'esm.js': "export { default } from './inner.js';",
        'inner.js': "export default 'esm';",
      }),
      'app',
    );
    const [open, closed] = [
      await serve(remote, { headers: { 'Access-Control-Allow-Origin': '*' } }),
      await serve(remote),
    ];
    t.after(() => [open, closed].forEach(server => server.close()));
    const site = await openApp(t, {
      'main.js': `
        import a from 'open/amd';
        import b from 'closed/amd';
        import c from '${open.origin}/esm.js';
        out(a + b + c);
      `,
      'bad.js': "import 'closed/esm';",
    });
    const config = { paths: { open: open.origin, closed: closed.origin } };
    assertValues(await site.run({ config }), ['amdamdesm']);
    writeFiles(site.folder, {
      'app/local.js': "define(function () { return 'local'; });",
      'app/cdn.js': "import lib from 'lib'; out(lib);",
    });
    assertValues(await site.run({ config: { paths: { lib: [`${closed.origin}/amd`, 'local'] } }, load: ['es6!cdn'] }), [
      'amd',
    ]);
    assertMentions((await site.run({ config, load: ['es6!bad'] })).error.message, [`${closed.origin}/esm.js`, 'CORS']);
  });
});

describe('undef and a new require', () => {
  const retry = `
    requirejs(
      ['es6!main'],
      () => {},
      async () => {
        await fetch('/mend');
        requirejs.undef('es6!main');
        out('again');
        requirejs(
          ['es6!main'],
          () => {
            out('done');
            loaded();
          },
          failed
        );
      }
    );
  `;
  const main = `
    import './first';
    import './middle';
    out('main');
  `;
  const FAULTY = {
    'a missing file': [{ 'middle.js': "import './leaf';" }, ['again', 'first']],
    'a syntax error': [
      {
        'middle.js': "import './leaf';",
        'leaf.js': 'export {',
      },
      ['again', 'first'],
    ],
    'a module that throws': [
      {
        'middle.js': "import './leaf';",
        'leaf.js': 'export {}; throw 1;',
      },
      ['first', 'again'],
    ],
    'a module that throws under AMD': [
      {
        'middle.js': "define(['./leaf'], function () {});",
        'leaf.js': 'export {}; throw new Error();',
      },
      ['first', 'again'],
    ],
    'an AMD factory that throws': [
      {
        'middle.js': "define(['./leaf'], function () {});",
        'leaf.js': 'define(function () { throw new Error(); });',
      },
      ['first', 'again'],
    ],
  };
  for (const [name, [files, before]] of Object.entries(FAULTY)) {
    test(`try again after ${name}, and run nothing twice`, async t => {
      const intercept = path =>
        void (path === '/mend' && writeFiles(site.folder, { 'app/leaf.js': "out('leaf'); export {};" }));
      const site = await openApp(
        t,
        {
          'main.js': main,
          'first.js': "out('first'); export {};",
          ...files,
        },
        { intercept },
      );
      const expect = [...before, 'leaf', 'main', 'done'];
      assertValues(await site.run({ start: retry, expect }), expect);
    });
  }

  test("try another plugin's resource again", async t => {
    const files = {
      'main.js': "define(['flaky!a'], out);",
      'flaky.js': `
        define({
          load(id, require, onload) {
            if (window.tried) return onload('ok');
            window.tried = true;
            onload.error(new Error('first try'));
          },
        });
      `,
    };
    assertValues(await runLive(t, { files, start: retry, count: 3 }), ['again', 'ok', 'done']);
  });

  test('follow a change of paths', async t => {
    const start = `
      const get = id => new Promise((done, fail) => requirejs([id], done, fail)).then(out);
      get('es6!x')
        .then(() => {
          requirejs.undef('es6!x');
          requirejs.config({ paths: { x: 'b' } });
          return get('es6!x');
        })
        .then(() => get('es6!a'))
        .then(loaded, failed);
    `;
    assertValues(
      await runLive(t, {
        files: {
          'a.js': "export default 'a';",
          'b.js': "export default 'b';",
        },
        config: { paths: { x: 'a' } },
        start,
      }),
      ['a', 'b', 'a'],
    );
  });

  test('load a sound module afresh, but not its imports', async t => {
    const files = {
      'main.js': `
        import './dep';
        out('main');
        export default {};
      `,
      'dep.js': "out('dep'); export {};",
    };
    const start = `
      requirejs(
        ['es6!main'],
        a => {
          requirejs.undef('es6!main');
          requirejs(
            ['es6!main', 'main'],
            (b, c) => {
              out(a !== b && b === c);
              loaded();
            },
            failed
          );
        },
        failed
      );
    `;
    assertValues(await runLive(t, { files, start }), ['dep', 'main', 'main', true]);
  });
});

test('two contexts each have their own instances and options', async t => {
  const files = {
    'main.js': `
      import lib from 'lib';
      export default { lib };
    `,
    'one.js': 'export default 1;',
    'two.js': 'define(function () { return 2; });',
  };
  const start = `
    const open = (context, lib) =>
      new Promise((done, fail) =>
        requirejs.config({ context, baseUrl: 'app', paths: { es6: requirejs.s.contexts._.config.paths.es6, lib } })(
          ['es6!main'],
          done,
          fail
        )
      );
    Promise.all([open('a', 'one'), open('b', 'two')]).then(([a, b]) => {
      out(a.lib);
      out(b.lib);
      loaded();
    }, failed);
  `;
  assertValues(await runLive(t, { files, start }), [1, 2]);
});

test('no id breaks out of the generated code or its comments', async t => {
  const names = ['b\u2028out(2)//', 'c*/out(3)/*', `d"+out(4)+'`, 'e</script>'];
  const files = {
    'main.js': names
      .map((name, index) => `import v${index} from ${JSON.stringify('./' + name + 'x')}; out(v${index});`)
      .join(''),
  };
  for (const name of names) files[(name + 'x.js').replaceAll('//', '/')] = "export default 'text';";
  const expect = names.map(() => 'text');
  assertValues(await runLive(t, { files }), expect);
  assertValues(await runBuilt(t, { files }), expect);
});
