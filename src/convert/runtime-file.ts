import { join } from 'node:path';
import { literal } from '../shared/text';
import { readTextFile } from '../hosts/node/disk';
import { applyPragmas } from '../bundle/pragmas';
import { ALL_FEATURES, featureDefinitions } from '../formats/stored-features';

/** Converted modules are fetched by script, and RequireJS would take the `#` in a file's name for a fragment. */
const ESCAPE_URLS = `var nameToUrl=context.nameToUrl;
if(!parts.requirejs.nodeRequire)context.nameToUrl=function(id){var url=nameToUrl.apply(this,arguments);
return /^\\/|:|\\?/.test(id)?url:url.replace(id,function(){return id.replace(/[#%]/g,encodeURIComponent)})}`;

/** The plugin without its compiler, and with every feature. `bundles` says which files define further ids. */
export function runtimeFile(bundles: Record<string, string[]>): string {
  const path = join(__dirname, 'es6.js');
  const plugin = applyPragmas(readTextFile(path), path, { pragmas: { excludeBabel: true } });
  const extension = `function(parts){var context=parts.amd.context;if(!context.Module)return{};context.configure(${literal({ bundles })});${ESCAPE_URLS};return{}}`;
  return featureDefinitions(ALL_FEATURES, 'define') + plugin.replace('var extend;', () => `var extend=${extension};`);
}
