// Reads an application's RequireJS configuration, however it is written.
import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { createContext, runInContext } from 'node:vm';
import JSON5 from 'json5';
import { readCodeFile } from '../hosts/node/disk';
import { loaderError, messageOf } from '../runtime/errors';
import { absolute, isWithin } from './inputs';
import type { ProjectOptions } from './options';

type Given = Record<string, unknown>;

const isObject = (value: unknown): value is Given => typeof value === 'object' && !!value && !Array.isArray(value);

/** `require.config({…})`, `require({…})`, `var require = {…}`, an r.js profile, `module.exports`, or JSON. */
function runConfigFile(path: string): Given[] {
  const found: Given[] = [];
  const note = (first: unknown): unknown => {
    if (isObject(first)) found.push(first);
    return note;
  };
  note.config = note;
  const module = { exports: undefined };
  const globals = createContext({ require: note, requirejs: note, define() {}, module, console });
  try {
    const { text } = readCodeFile(path);
    const isJson = /^\s*\{/.test(text) && !/\bfunction\b|=>/.test(text);
    const script = `var window = this, self = this; ${text}`;
    const result: unknown = isJson ? JSON5.parse(text) : runInContext(script, globals, { filename: path });
    if (!found.length) note([globals.require, globals.requirejs, module.exports, result].find(isObject));
  } catch (error) {
    // What follows the configuration may well need a page.
    const message = `The configuration ${path} cannot be read: ${messageOf(error)}`;
    if (!found.length) throw loaderError('ES6_OPTIONS', message, { url: path }, error);
  }
  if (!found.length) throw loaderError('ES6_OPTIONS', `${path} holds no RequireJS configuration.`, { url: path });
  return found;
}

/** An r.js profile's own settings come after those of the files that it names. */
function configsIn(path: string, onFile: ProjectOptions['onFile']): Given[] {
  onFile?.(path);
  const found = runConfigFile(path);
  const profile = found[0] as { mainConfigFile?: string | string[]; appDir?: string; baseUrl?: string };
  const named = [profile.mainConfigFile ?? []].flat().map(name => absolute(dirname(path), name));
  if (profile.appDir) found.push({ baseUrl: absolute(dirname(path), profile.appDir, profile.baseUrl ?? '') });
  return [...named.flatMap(name => [{ baseUrl: dirname(name) }, ...configsIn(name, onFile)]), ...found];
}

/** A page's `baseUrl` is relative to the page, which may stand beside the configuration or in the current folder. */
function folderOfBaseUrl(written: string, configFolder: string): string | undefined {
  const isPathOnDisk = written !== '/' && existsSync(written);
  const path = isPathOnDisk ? written : written.replace(/^\//, '');
  return [configFolder, '.'].map(folder => absolute(folder, path)).find(existsSync);
}

/** `root` is the folder that holds the inputs. */
export function readConfig(
  { config, baseUrl, onFile }: ProjectOptions,
  root: string,
): { configs: Given[]; baseUrl: string } {
  const path = typeof config === 'string' ? absolute(config) : undefined;
  const configs = path ? configsIn(path, onFile) : [config].filter(isObject);
  if (baseUrl) return { configs, baseUrl: absolute(baseUrl) };

  const written = configs.findLast(given => given.baseUrl)?.baseUrl as string | undefined;
  const configured = written && folderOfBaseUrl(written, path ? dirname(path) : '.');
  // With `data-main`, the base is the folder of that script.
  return { configs, baseUrl: configured || (path && isWithin(root, path) ? dirname(path) : root) };
}
