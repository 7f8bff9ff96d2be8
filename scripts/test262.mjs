// npm run test262 -- <folder> [filter]: runs test262's module tests through the plugin in Chromium,
// and natively beside it, because a test that Chromium itself fails says nothing about the plugin.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright';
import { serve } from '../test/support/server.mjs';
import { launchOptions } from './find-browser.mjs';

const FOLDERS = ['module-code', 'import', 'export', 'expressions/dynamic-import', 'expressions/import.meta'];
const PROPOSALS = /^(import-defer|source-phase|import-text|import-bytes|export-defer)/;
const ROOT = fileURLToPath(new URL('..', import.meta.url));

const [given, filter = ''] = process.argv.slice(2);
const suite = given && resolve(process.env.INIT_CWD ?? '.', given);
if (!suite || !existsSync(join(suite, 'harness/assert.js'))) {
  console.error('Usage: npm run test262 -- <a checkout of tc39/test262> [part of a path]');
  process.exit(2);
}

function describeTest(path) {
  const header = /\/\*---([^]*?)---\*\//.exec(readFileSync(join(suite, path), 'utf8'))?.[1] ?? '';
  const list = key =>
    new RegExp(`^${key}:\\s*(\\[[^\\]]*\\]|(\\s*- .*)+)`, 'm').exec(header)?.[1].match(/\w[\w.-]*/g) ?? [];
  const negative = /^negative:/m.test(header) ? /^\s+type: (\w+)/m.exec(header)[1] : undefined;
  return { path, flags: list('flags'), features: list('features'), includes: list('includes'), negative };
}

const tests = FOLDERS.map(folder => `test/language/${folder}`)
  .flatMap(folder =>
    readdirSync(join(suite, folder), { recursive: true }).map(name => `${folder}/${name.replaceAll('\\', '/')}`),
  )
  .filter(path => path.endsWith('.js') && !path.includes('_FIXTURE') && path.includes(filter))
  .sort()
  .map(describeTest)
  .filter(({ flags, features }) => flags.includes('module') && !features.some(feature => PROPOSALS.test(feature)));

/** Runs in the page: one test in a frame of its own. Answers with why it failed, if it did. */
async function runInFrame({ path, flags, includes, negative, native }) {
  const frame = document.body.appendChild(document.createElement('iframe'));
  const realm = frame.contentWindow;
  const isAsync = flags.includes('async');
  const harness = ['assert.js', 'sta.js', ...(isAsync ? ['doneprintHandle.js'] : []), ...includes].map(
    name => `/harness/${name}`,
  );
  for (const src of [...harness, '/@/node_modules/requirejs/require.js']) {
    await new Promise(onload =>
      realm.document.head.append(Object.assign(realm.document.createElement('script'), { src, onload })),
    );
  }
  const printed = new Promise(print => (realm.print = print));
  const paths = { es6: '/@/dist/es6', babel: '/@/node_modules/@babel/standalone/babel.min' };
  const loading = new Promise((done, fail) => {
    if (native) realm.eval(`import(${JSON.stringify(location.origin + '/' + path)}).then(() => {})`).then(done, fail);
    else
      realm.requirejs.config({ baseUrl: '/', paths, config: { es6: { interop: 'strict', cache: false } } })(
        ['es6!' + path],
        () => done(),
        fail,
      );
  });
  const verdict = loading.then(
    async () =>
      negative
        ? `no ${negative}`
        : isAsync && (await printed) !== 'Test262:AsyncTestComplete'
          ? await printed
          : undefined,
    error => (negative && error?.constructor?.name === negative ? undefined : `threw ${error}`),
  );
  const failure = await Promise.race([verdict, new Promise(done => setTimeout(done, 5000, 'timed out'))]);
  frame.remove();
  return failure;
}

const server = await serve(suite, {
  intercept(path, response) {
    if (path === '/') return response.writeHead(200, { 'Content-Type': 'text/html' }).end('<!doctype html><body>');
    return (
      path.startsWith('/@/') &&
      response
        .writeHead(200, { 'Content-Type': 'text/javascript', 'Cache-Control': 'max-age=600' })
        .end(readFileSync(join(ROOT, join('/', path.slice(3)))))
    );
  },
});
const browser = await chromium.launch(launchOptions());
const counts = { native: 0, both: 0, oursAlone: 0 };
try {
  const page = await browser.newPage();
  await page.goto(server.origin);
  for (const test of tests) {
    const nativeFailure = await page.evaluate(runInFrame, { ...test, native: true });
    const failure = await page.evaluate(runInFrame, test);
    if (!nativeFailure) counts.native++;
    if (!failure) counts[nativeFailure ? 'oursAlone' : 'both']++;
    else console.log(`${nativeFailure ? 'fails natively too' : 'FAILS'}: ${test.path}: ${failure}`);
  }
} finally {
  await browser.close();
  server.close();
}
console.log(
  `Of ${tests.length} module tests Chromium passes ${counts.native}. The plugin passes ${counts.both} of those, and ${counts.oursAlone} of the rest.`,
);
process.exitCode = tests.length && counts.both === counts.native ? 0 : 1;
