import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import Babel from '@babel/standalone';

mkdirSync('demo-polyfill/built', { recursive: true });
writeFileSync('demo-polyfill/built/babel-helpers.js', Babel.buildExternalHelpers(undefined, 'global'));

const run = (...args) => execFileSync(process.execPath, args, { encoding: 'utf8' });

run('dist/cli.js', 'build', 'demo/build.config.js');
// Only r.js writes ES5.
run('node_modules/requirejs/bin/r.js', '-o', 'demo-polyfill/build.config.js', 'logLevel=2', 'throwWhen.optimize=true');
