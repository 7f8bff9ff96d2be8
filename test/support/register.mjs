// `node --import` this file to run src/ as it is built: TypeScript, with the patched meriyah.
import 'tsx';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { compileFunction } from 'node:vm';
import { patched } from '../../scripts/build/meriyah.mjs';

const require = createRequire(import.meta.url);
const id = require.resolve('meriyah');
const exports = {};
compileFunction(patched(readFileSync(join(dirname(id), 'meriyah.cjs'), 'utf8')), ['exports'], { filename: id })(
  exports,
);
require.cache[id] = { id, filename: id, loaded: true, exports };
