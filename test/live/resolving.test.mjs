// The applications of test/cases/resolving.mjs, in every way, against the tool that each names.
import assert from 'node:assert/strict';
import { mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, test } from 'node:test';
import { runInNewContext } from 'node:vm';
import { transformSync } from '@babel/core';
import { build as esbuild } from 'esbuild';
import { check, convert } from 'requirejs-es6-loader/api';
import ts from 'typescript5';
import apps from '../cases/resolving.mjs';
import { build, runBundle, runConverted } from '../support/build.mjs';
import { assertFails, assertMentions, assertValues } from '../support/expect.mjs';
import { openSite } from '../support/page.mjs';
import { createSite, PATHS, writeFiles } from '../support/site.mjs';
import { idOf, printedByTsc, runAmd } from '../support/tsc.mjs';

const LOCK = 'node_modules/.package-lock.json';

/** With the links, and the list of packages that npm would write. */
function install({ files, links = {} }) {
  const folder = createSite(files);
  const packages = {};
  for (const name of Object.keys(files).filter(path => /^node_modules\/[^/]+\/package.json$/.test(path)))
    packages[dirname(name)] = { version: '1.0.0' };
  for (const [from, resolved] of Object.entries(links)) {
    mkdirSync(dirname(join(folder, 'app', from)), { recursive: true });
    symlinkSync(join(folder, 'app', resolved), join(folder, 'app', from), 'junction');
    packages[from] = { resolved, link: true };
  }
  writeFiles(join(folder, 'app'), { [LOCK]: JSON.stringify({ packages }) });
  return folder;
}

const mainOf = ({ main, files }) => main ?? (files['main.ts'] ? 'main.ts' : 'main.js');

/** Has esbuild take the files that tsc finds, and the settings that tsc reads. */
function asTsc(app) {
  const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic: assert.fail };
  const given = { moduleResolution: ts.ModuleResolutionKind.Bundler, module: ts.ModuleKind.Preserve, allowJs: true };
  const { options } = ts.getParsedCommandLineOfConfigFile(join(app, 'tsconfig.json'), given, host);
  const setup = ({ onResolve }) =>
    onResolve({ filter: /./ }, ({ path, importer }) => ({
      path: importer ? ts.resolveModuleName(path, importer, options, ts.sys).resolvedModule.resolvedFileName : path,
    }));
  const { useDefineForClassFields } = options;
  return { plugins: [{ name: 'tsc', setup }], tsconfigRaw: { compilerOptions: { useDefineForClassFields } } };
}

async function printedByEsbuild(entry, options) {
  const { outputFiles } = await esbuild({
    entryPoints: [entry],
    bundle: true,
    write: false,
    logLevel: 'error',
    ...options,
  });
  const values = [];
  runInNewContext(outputFiles[0].text, { out: value => values.push(JSON.parse(JSON.stringify(value))), process: {} });
  return values;
}

function printedByBabel({ files }) {
  const options = { configFile: false, plugins: ['@babel/plugin-transform-modules-amd'] };
  const asAmd = text => (text.startsWith('define(') ? text : transformSync(text, options).code);
  return runAmd(Object.fromEntries(Object.entries(files).map(([name, text]) => [idOf(name), asAmd(text)])));
}

const JUDGES = {
  esbuild: (app, folder) => printedByEsbuild(join(folder, mainOf(app))),
  tsc: (app, folder) => printedByEsbuild(join(folder, mainOf(app)), asTsc(folder)),
  'tsc-amd': printedByTsc,
  'babel-amd': printedByBabel,
};

const configFor = interop => ({ config: { es6: { nodeModules: 'node_modules', interop } } });

for (const app of apps) {
  for (const interop of app.interop ?? ['lenient']) {
    test(`${app.name}, under ${interop}`, async t => {
      const folder = install(app);
      const expect = await JUDGES[app.judge](app, join(folder, 'app'));
      const page = { config: configFor(interop), load: [`es6!${mainOf(app)}`], expect };
      assertValues(await (await openSite(t, folder)).run(page), expect);

      for (const tool of ['r.js', 'build']) {
        await build(folder, page, tool);
        assertValues(await runBundle(t, folder, page), expect);
      }

      const main = join(folder, 'app', mainOf(app));
      const options = { config: { ...page.config, paths: PATHS }, baseUrl: join(folder, 'app') };
      assert.deepEqual((await check(main, options)).faults, []);
      // Compiled AMD is written only for the inputs.
      const input = interop === 'babel' || interop === 'typescript' ? dirname(main) : main;
      const { faults } = await convert(input, { ...options, out: join(folder, 'out'), packages: true });
      assert.deepEqual(faults, []);
      assertValues(await runConverted(t, folder, { expect }), expect);
    });
  }
}

test("without npm's list, a page that cannot follow a link in `extends` says so", async t => {
  const folder = install(apps.find(({ name }) => name.includes('`extends`')));
  rmSync(join(folder, 'app', LOCK));
  const site = await openSite(t, folder);
  assertFails(await site.run({ config: configFor('lenient'), load: ['es6!main.ts'] }), ['../common.json', LOCK]);
});

describe('the commands suggest the name that was meant', () => {
  const files = { 'shop/cart.js': 'export {};', 'shop/data.json': '1', 'node_modules/@shop/kit/index.js': '' };
  const MEANT = {
    './shop/crat.js': './shop/cart.js',
    'shop/Cart': 'shop/cart',
    './shpo/cart': './shop/cart',
    './shop/dta.json': './shop/data.json',
    '@shop/kti': '@shop/kit',
  };

  test('check', async () => {
    const main = Object.keys(MEANT).map(specifier => `import '${specifier}';\n`);
    const app = join(createSite({ ...files, 'main.js': `${main.join('')}import './unlike';` }), 'app');
    const { faults } = await check(join(app, 'main.js'));
    const suggested = faults.map(({ message }) => /Did you mean "(.*?)"/.exec(message)?.[1]);
    assert.deepEqual(suggested, [...Object.values(MEANT), undefined]);
  });

  test('a build', () =>
    assert.rejects(build(createSite({ ...files, 'main.js': "import './shop/crat.js';" }), {}), error => {
      assertMentions(error.message, ['Did you mean "./shop/cart.js"?']);
      return true;
    }));
});
