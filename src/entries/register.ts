// dist/register.js: the plugin, with `register` on, for a script tag after require.js.
import { register } from '../live/register';
import type { RequireJs } from '../requirejs/types';
import { loaderError } from '../runtime/errors';

export default function start({ requirejs }: { requirejs?: RequireJs }): void {
  if (!requirejs?.s) throw loaderError('ES6_INSTALL', 'register.js needs RequireJS. Load it after require.js.');
  register(requirejs);
}
