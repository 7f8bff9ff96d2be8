import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import Babel from '@babel/standalone';

mkdirSync('demo-polyfill/built', { recursive: true });
writeFileSync('demo-polyfill/built/babel-helpers.js', Babel.buildExternalHelpers(undefined, 'global'));

for (const demo of ['demo', 'demo-polyfill']) {
  execFileSync(
    process.execPath,
    ['node_modules/requirejs/bin/r.js', '-o', `${demo}/build.config.js`, 'logLevel=2', 'throwWhen.optimize=true'],
    { stdio: 'inherit' },
  );
}
