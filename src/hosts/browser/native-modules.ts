// Loading live: tells RequireJS of a module that the browser's loader is to load, as a bundle would.
import createNativePlugin from '../../loader/native/plugin';
import { NATIVE_PLUGIN } from '../../loader/native/request';
import { defineValue, isSpecified } from '../../requirejs/registry';
import { defineAlias } from '../../requirejs/resources';
import type { Context } from '../../requirejs/types';
import { resolveAsNative } from '../../resolve/by-browser';
import type { NativeResolution, Query, Finder } from '../../resolve/types';

const plugin = createNativePlugin(specifier => import(specifier));

export function handToBrowser(context: Context, query: Query, finder: Finder): NativeResolution | undefined {
  const resolution = resolveAsNative(query, finder);
  if (!resolution) return undefined;
  if (!isSpecified(context, NATIVE_PLUGIN)) defineValue(context, NATIVE_PLUGIN, plugin);
  defineAlias(context, resolution.id, resolution.resource);
  return resolution;
}
