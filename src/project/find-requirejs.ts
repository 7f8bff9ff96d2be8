// The project's own RequireJS, rather than one that came with this package.
import { createRequire } from 'node:module';
import { runInNewContext } from 'node:vm';
import { readTextFile } from '../hosts/node/disk';
import { resolvePackage } from '../hosts/node/paths';
import type { RJs } from '../requirejs/optimizer/run';
import type { RequireJs } from '../requirejs/types';
import { loaderError } from '../runtime/errors';

function find(file: string, from: string): string {
  const path = resolvePackage(`requirejs/${file}`, [from, process.cwd(), __dirname]);
  if (!path) throw loaderError('ES6_INSTALL', 'RequireJS was not found. Install it: npm install requirejs');
  return path;
}

export const loadOptimizer = (from: string): RJs => createRequire(__filename)(find('bin/r.js', from)) as RJs;

/** A new require.js, with no page to load into. */
export const loadRequireJs = (from: string): RequireJs =>
  runInNewContext(`${readTextFile(find('require.js', from))};requirejs`) as RequireJs;
