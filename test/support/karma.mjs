import { join } from 'node:path';
import { CHROMIUM_FLAGS, ensureTestBrowser } from '../../scripts/find-browser.mjs';
import { runNode } from './build.mjs';
import { PATHS, ROOT, writeFiles } from './site.mjs';

/** Has Karma load `es6!main` as one test, which passes if out() gets `expect`. `settings` add to karma.conf.js. */
export function runKarma(folder, expect, { plugins = [], ...settings } = {}) {
  const flags = [...CHROMIUM_FLAGS, '--remote-debugging-port=0', ...(process.getuid?.() === 0 ? ['--no-sandbox'] : [])];
  writeFiles(folder, {
    'test-main.js': `
      const values = [];
      window.out = value => values.push(value);
      const finish = log => {
        __karma__.info({ total: 1 });
        __karma__.result({ suite: [], description: 'loads', success: !log.length, log });
        __karma__.complete({ coverage: window.__coverage__ });
      };
      require.config(${JSON.stringify({ baseUrl: '/base/app', paths: PATHS })});
      require(['es6!main'], () =>
        finish(values.join() === ${JSON.stringify(expect.join())} ? [] : [values.join()]), error =>
        finish([error.message]));
    `,
    'karma.conf.js': `
      const served = ['app/**', 'node_modules/requirejs-es6-loader/dist/*.js', 'node_modules/@babel/standalone/babel.min.js'];
      module.exports = config => config.set({
        frameworks: ['requirejs'],
        plugins: ${JSON.stringify(['karma-requirejs', 'karma-chrome-launcher', ...plugins])}.map(name => require(name)),
        singleRun: true,
        reporters: ['dots'],
        colors: false,
        listenAddress: '127.0.0.1',
        hostname: '127.0.0.1',
        browsers: ['Headless'],
        customLaunchers: { Headless: { base: 'ChromeHeadless', flags: ${JSON.stringify(flags)} } },
        files: ['test-main.js', ...served.map(pattern => ({ pattern, included: false, type: 'js' }))],
        ...${JSON.stringify(settings)},
      });
    `,
  });
  return runNode([join(ROOT, 'node_modules/karma/bin/karma'), 'start'], {
    cwd: folder,
    env: { ...process.env, CHROME_BIN: ensureTestBrowser() },
  });
}
