// What `convert` adds to the runtime that it writes. ES5.
import type { Extend } from '../loader/extension';
import { addConfiguration, canLoad } from '../requirejs/configure';
import { escapeIdsInUrls } from '../requirejs/patch-urls';

/** `bundles` says which files define further ids. */
export default function forConvertedFiles(bundles: Record<string, string[]>): Extend {
  return ({ amd: { context }, requirejs }) => {
    if (!canLoad(context)) return {};
    addConfiguration(context, { bundles });
    if (!requirejs.nodeRequire) escapeIdsInUrls(context);
    return {};
  };
}
