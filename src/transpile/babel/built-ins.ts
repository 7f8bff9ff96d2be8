// The plugins and presets that are part of @babel/standalone.
import { shortName } from './plan';
import type { Babel, PluginEntry, EntryKind } from './types';

export const builtInsOf = (babel: Babel, kind: EntryKind): Record<string, unknown> =>
  kind === 'plugin' ? babel.availablePlugins : babel.availablePresets;

/** The name under which standalone has a plugin or a preset. */
export function builtInName(babel: Babel, kind: EntryKind, name: string): string | undefined {
  const available = Object.keys(builtInsOf(babel, kind));
  const short = shortName(name);
  return [name, short, short.replace(/^proposal-/, 'transform-')].find(candidate => available.includes(candidate));
}

/** Babel 8 dropped the plugins for syntax that it always reads. */
const isSyntaxPlugin = (kind: EntryKind, name: string): boolean =>
  kind === 'plugin' && /^(@babel\/(plugin-)?)?syntax-/.test(name);

/** It names a module of the application, which must be loaded first. */
export const isModuleName = (babel: Babel, kind: EntryKind, target: unknown): target is string =>
  typeof target === 'string' && !builtInName(babel, kind, target) && !isSyntaxPlugin(kind, target);

export function withBuiltInNames(babel: Babel, kind: EntryKind, entries: PluginEntry[]): PluginEntry[] {
  return entries.flatMap(([target, options = {}, name]): PluginEntry[] => {
    const resolved = typeof target === 'string' ? builtInName(babel, kind, target) : target;
    if (!resolved) return [];
    return [name ? [resolved, options, name] : [resolved, options]];
  });
}

/** The plugins and presets of one call, under standalone's names. */
export interface Pipeline {
  plugins: PluginEntry[];
  presets: PluginEntry[];
}

export const isNamed = ([target]: PluginEntry, name: RegExp): boolean =>
  typeof target === 'string' && name.test(target);

export const findEntry = ({ plugins, presets }: Pipeline, name: RegExp): PluginEntry | undefined =>
  [...plugins, ...presets].find(entry => isNamed(entry, name));
