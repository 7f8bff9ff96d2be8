// Reads an application's RequireJS configuration, and gives it to a real RequireJS so that ids mean what they do in the page.
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { createContext, runInContext, runInNewContext } from 'node:vm';
import JSON5 from 'json5';
import { readTextFile } from '../hosts/node/disk';
import { resolvePackage } from '../hosts/node/paths';
import type { Context, RequireJs } from '../requirejs/types';
import { loaderError, messageOf } from '../runtime/errors';
import { absolute, isWithin } from './inputs';
import type { ProjectOptions } from './options';

type Given = Record<string, unknown>;

const isObject = (value: unknown): value is Given => typeof value === 'object' && !!value && !Array.isArray(value);

/** Every way to write one: `require.config({…})`, `require({…})`, `var require = {…}`, an r.js profile, `module.exports`, JSON. */
function configsIn(path: string): Given[] {
  const found: Given[] = [];
  const note = (first: unknown): unknown => {
    if (isObject(first)) found.push(first);
    return note;
  };
  note.config = note;
  const module = { exports: undefined };
  const globals = createContext({ require: note, requirejs: note, define() {}, module, console });
  try {
    const text = readTextFile(path);
    const result: unknown =
      /^\s*\{/.test(text) && !/\bfunction\b|=>/.test(text)
        ? JSON5.parse(text)
        : runInContext(`var window = this, self = this; ${text}`, globals, { filename: path });
    if (!found.length) note([globals.require, globals.requirejs, module.exports, result].find(isObject));
  } catch (error) {
    // What follows the configuration may well need a page.
    if (!found.length)
      throw loaderError(
        'ES6_OPTIONS',
        `The configuration ${path} cannot be read: ${messageOf(error)}`,
        { url: path },
        error,
      );
  }
  if (!found.length) throw loaderError('ES6_OPTIONS', `${path} holds no RequireJS configuration.`, { url: path });
  // An r.js profile: its own settings come after those of the files that it names.
  const {
    mainConfigFile = [],
    appDir,
    baseUrl,
  } = found[0] as { mainConfigFile?: string | string[]; appDir?: string; baseUrl?: string };
  const named = [mainConfigFile].flat().map(name => absolute(dirname(path), name));
  if (appDir) found.push({ baseUrl: absolute(dirname(path), appDir, baseUrl ?? '') });
  return [...named.flatMap(name => [{ baseUrl: dirname(name) }, ...configsIn(name)]), ...found];
}

export function findRequireJs(file: string, from: string): string {
  const path = resolvePackage(`requirejs/${file}`, [from, process.cwd(), __dirname]);
  if (!path) throw loaderError('ES6_INSTALL', 'RequireJS was not found. Install it: npm install requirejs');
  return path;
}

export const loadOptimizer = (from: string): unknown => createRequire(__filename)(findRequireJs('bin/r.js', from));

export function configure(
  { config, baseUrl }: ProjectOptions,
  root: string,
): { requirejs: RequireJs; context: Context } {
  const configs = typeof config === 'string' ? configsIn(absolute(config)) : config ? [config as Given] : [];
  const requirejs = runInNewContext(`${readTextFile(findRequireJs('require.js', root))};requirejs`) as RequireJs;
  const context = requirejs.s!.contexts._ as Context & { configure(config: object): void };
  for (const given of configs)
    context.configure({ ...given, deps: undefined, callback: undefined, urlArgs: undefined });

  // A page's `baseUrl` is relative to the page, which may stand beside the configuration or in the current folder.
  const written = configs.findLast(given => given.baseUrl)?.baseUrl as string | undefined;
  const folders = [typeof config === 'string' ? dirname(config) : '.', '.'];
  const candidates = written
    ? folders.map(folder => absolute(folder, written.replace(/^\//, existsSync(written) && written !== '/' ? '/' : '')))
    : [];
  // With `data-main`, the base is the folder of that script.
  const fallback = typeof config === 'string' && isWithin(root, absolute(config)) ? absolute(dirname(config)) : root;
  context.config.baseUrl = (baseUrl ? absolute(baseUrl) : (candidates.find(existsSync) ?? fallback)) + '/';
  return { requirejs, context };
}
