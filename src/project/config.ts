// Reads an application's RequireJS configuration, however it is written.
import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { createContext, runInContext } from 'node:vm';
import JSON5 from 'json5';
import type { Source } from '../formats/types';
import { readCodeFile } from '../hosts/node/disk';
import { loaderError, messageOf } from '../runtime/errors';
import { isTable } from '../common/objects';
import { absolute, isWithin } from './inputs';
import type { ProjectOptions } from './options';
import { standInPage, withoutStandInOrigin } from './stand-in-page';

type Given = Record<string, unknown>;

/** What a configuration script does beside configuring. */
export interface PageScript {
  /** The ids that it defines by name. */
  defines: string[];
  /** The ids that it asks for, `deps` included. */
  requires: { specifier: string; source?: Pick<Source, 'url' | 'text'> }[];
}

interface Reading extends Pick<ProjectOptions, 'onFile'> {
  page: PageScript;
}

const stringsIn = (list: unknown): string[] => (Array.isArray(list) ? list.filter(id => typeof id === 'string') : []);

/** `require.config({…})`, `require({…})`, `var require = {…}`, an r.js profile, `module.exports`, or JSON. */
function runConfigFile(path: string, { page }: Reading): Given[] {
  const found: Given[] = [];
  const source = { url: path, text: '' };
  const note = (first: unknown, second?: unknown): unknown => {
    if (isTable(first)) found.push(first);
    const lists = [first, second, isTable(first) && first.deps];
    page.requires.push(...lists.flatMap(stringsIn).map(specifier => ({ specifier, source })));
    return note;
  };
  note.config = note;
  const module = { exports: undefined };
  const define = (id: unknown): void => void page.defines.push(...stringsIn([id]));
  const globals = createContext({ ...standInPage(), require: note, requirejs: note, define, module, console });
  try {
    const { text } = readCodeFile(path);
    source.text = text;
    const isJson = /^\s*\{/.test(text) && !/\bfunction\b|=>/.test(text);
    const script = `var window = this, self = this; ${text}`;
    const result: unknown = isJson ? JSON5.parse(text) : runInContext(script, globals, { filename: path });
    if (!found.length) note([globals.require, globals.requirejs, module.exports, result].find(isTable));
  } catch (error) {
    // What follows the configuration may well need a page.
    const message = `The configuration ${path} cannot be read: ${messageOf(error)}`;
    if (!found.length) throw loaderError('ES6_OPTIONS', message, { url: path }, error);
  }
  if (!found.length) throw loaderError('ES6_OPTIONS', `${path} holds no RequireJS configuration.`, { url: path });
  return found;
}

/** An r.js profile's own settings come after those of the files that it names. */
function configsIn(path: string, reading: Reading): Given[] {
  reading.onFile?.(path);
  const found = runConfigFile(path, reading);
  const profile = found[0] as { mainConfigFile?: string | string[]; appDir?: string; baseUrl?: string };
  const named = [profile.mainConfigFile ?? []].flat().map(name => absolute(dirname(path), name));
  if (profile.appDir) found.push({ baseUrl: absolute(dirname(path), profile.appDir, profile.baseUrl ?? '') });
  return [...named.flatMap(name => [{ baseUrl: dirname(name) }, ...configsIn(name, reading)]), ...found];
}

/** A page's `baseUrl` is relative to the page, which may stand beside the configuration or in the current folder. */
function folderOfBaseUrl(written: string, configFolder: string): string | undefined {
  const isPathOnDisk = written !== '/' && existsSync(written);
  const path = isPathOnDisk ? written : written.replace(/^\//, '');
  return [configFolder, '.'].map(folder => absolute(folder, path)).find(existsSync);
}

export interface Configuration {
  configs: Given[];
  baseUrl: string;
  page: PageScript;
}

/** `root` is the folder that holds the inputs. */
export function readConfig({ config, baseUrl, onFile }: ProjectOptions, root: string): Configuration {
  const page: PageScript = { defines: [], requires: [] };
  const path = typeof config === 'string' ? absolute(config) : undefined;
  const configs = path ? configsIn(path, { page, onFile }).map(withoutStandInOrigin) : [config].filter(isTable);
  if (!path) page.requires = stringsIn(configs[0]?.deps).map(specifier => ({ specifier }));
  if (baseUrl) return { configs, page, baseUrl: absolute(baseUrl) };

  const written = configs.findLast(given => given.baseUrl)?.baseUrl as string | undefined;
  const configured = written && folderOfBaseUrl(written, path ? dirname(path) : '.');
  // With `data-main`, the base is the folder of that script.
  return { configs, page, baseUrl: configured || (path && isWithin(root, path) ? dirname(path) : root) };
}
