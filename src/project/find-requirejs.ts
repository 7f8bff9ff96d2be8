// The project's own RequireJS, rather than one that came with this package.
import { createRequire } from 'node:module';
import { runInNewContext } from 'node:vm';
import { readTextFile } from '../hosts/node/disk';
import { findRequireJs } from '../hosts/node/paths';
import type { RJs } from '../requirejs/optimizer/run';
import type { RequireJs } from '../requirejs/types';

export const loadOptimizer = (from: string): RJs => createRequire(__filename)(findRequireJs('bin/r.js', from)) as RJs;

/** A new require.js, with no page to load into. */
export const loadRequireJs = (from: string): RequireJs =>
  runInNewContext(`${readTextFile(findRequireJs('require.js', from))};requirejs`) as RequireJs;
