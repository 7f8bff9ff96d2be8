// Reads an application's RequireJS configuration, however it is written.
import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { createContext, runInContext } from 'node:vm';
import { isTable, type Table } from '../common/objects';
import { refuseInvalidUtf8 } from '../syntax/faults';
import { skipTrivia } from '../syntax/ast';
import type { Source } from '../syntax/types';
import { readCodeFile } from '../hosts/node/disk';
import { fingerprint } from '../options/fingerprint';
import { loaderError, messageOf } from '../runtime/errors';
import { emptyPage, withoutPageOrigin } from './empty-page';
import { absolute, isWithin } from './inputs';
import type { ProjectOptions } from './types';

/** What a configuration script does beside configuring. */
export interface PageScript {
  /** The ids that it defines by name. */
  defines: string[];
  /** The ids that it asks for, `deps` included. */
  requires: { specifier: string; source?: Pick<Source, 'url' | 'text'> }[];
}

interface ConfigReading extends Pick<ProjectOptions, 'onFile'> {
  page: PageScript;
}

const stringsIn = (list: unknown): string[] => (Array.isArray(list) ? list.filter(id => typeof id === 'string') : []);

/** JSON, or a profile with no parentheses around it. As a script it would be taken for a block. */
function isObjectLiteral(text: string): boolean {
  const brace = skipTrivia(text, 0);
  const first = skipTrivia(text, brace + 1);
  const [key = ''] = /^([\w$]+|"[^"]*"|'[^']*')/.exec(text.slice(first)) ?? [];
  return text[brace] === '{' && text[skipTrivia(text, first + key.length)] === (key ? ':' : '}');
}

/** An engine gives the place of a syntax error only in the first line of the stack. */
function lineOf(error: unknown, path: string): string {
  const [first = ''] = String(Object(error).stack).split('\n');
  return first.startsWith(`${path}:`) ? first.slice(path.length) : '';
}

/** `require.config({…})`, `require({…})`, `var require = {…}`, an r.js profile, `module.exports`, or JSON. */
function runConfigFile(path: string, { page }: ConfigReading): Table[] {
  const found: Table[] = [];
  let source: Pick<Source, 'url' | 'text' | 'invalidAt'> = { url: path, text: '' };
  const note = (first: unknown, second?: unknown): unknown => {
    if (isTable(first)) found.push(first);
    const lists = [first, second, isTable(first) && first.deps];
    page.requires.push(...lists.flatMap(stringsIn).map(specifier => ({ specifier, source })));
    return note;
  };
  note.config = note;
  const module = { exports: undefined };
  const define = (id: unknown): void => void page.defines.push(...stringsIn([id]));
  const globals = createContext({ ...emptyPage(), require: note, requirejs: note, define, module, console });
  runInContext('var window = this, self = this;', globals);
  try {
    source = { url: path, ...readCodeFile(path) };
    const script = isObjectLiteral(source.text) ? `0, ${source.text}` : source.text;
    const result: unknown = runInContext(script, globals, { filename: path });
    if (!found.length) note([globals.require, globals.requirejs, module.exports, result].find(isTable));
  } catch (error) {
    // What follows the configuration may well need a page.
    const message = `The configuration ${path}${lineOf(error, path)} cannot be read: ${messageOf(error)}`;
    if (!found.length) throw loaderError('ES6_OPTIONS', message, { url: path }, error);
  }
  if (!found.length) throw loaderError('ES6_OPTIONS', `${path} holds no RequireJS configuration.`, { url: path });
  // Invalid bytes do no harm in a comment, but a path that holds one would lead nowhere.
  if (source.invalidAt !== undefined && fingerprint(found).text.includes('\ufffd')) refuseInvalidUtf8(source);
  return found;
}

const lastBaseUrl = (configs: Table[]): string | undefined =>
  configs.findLast(given => given.baseUrl)?.baseUrl as string | undefined;

/** An r.js profile's own settings come after those of the files that it names. */
function configsIn(path: string, reading: ConfigReading): Table[] {
  reading.onFile?.(path);
  const found = runConfigFile(path, reading);
  const profile = found[0] as { mainConfigFile?: string | string[]; appDir?: string; baseUrl?: string };
  const named = [profile.mainConfigFile ?? []].flat().map(name => absolute(dirname(path), name));
  const configs = [...named.flatMap(name => [{ baseUrl: dirname(name) }, ...configsIn(name, reading)]), ...found];
  if (!profile.appDir) return configs;
  // `appDir` stands for the page's folder, whichever file gives the base URL.
  return [...configs, { baseUrl: absolute(dirname(path), profile.appDir, lastBaseUrl(configs) ?? '') }];
}

/** The folders between this one and the current one, nearest first. */
function foldersUpToCurrent(folder: string): string[] {
  const parent = dirname(folder);
  return parent !== folder && isWithin(absolute('.'), parent) ? [parent, ...foldersUpToCurrent(parent)] : [];
}

/** A page's `baseUrl` is relative to the page: beside the configuration, in the current folder, or between the two. */
function folderOfBaseUrl(written: string, configFolder: string): string | undefined {
  const isPathOnDisk = written !== '/' && existsSync(written);
  const path = isPathOnDisk ? written : written.replace(/^\//, '');
  return [configFolder, '.', ...foldersUpToCurrent(absolute(configFolder))]
    .map(folder => absolute(folder, path))
    .find(existsSync);
}

export interface Configuration {
  configs: Table[];
  baseUrl: string;
  page: PageScript;
}

/** `root` is the folder that holds the inputs. */
export function readConfig({ config, baseUrl, onFile }: ProjectOptions, root: string): Configuration {
  const page: PageScript = { defines: [], requires: [] };
  const path = typeof config === 'string' ? absolute(config) : undefined;
  const configs = path ? configsIn(path, { page, onFile }).map(withoutPageOrigin) : [config].filter(isTable);
  if (!path) page.requires = stringsIn(configs[0]?.deps).map(specifier => ({ specifier }));
  if (baseUrl) return { configs, page, baseUrl: absolute(baseUrl) };

  const written = lastBaseUrl(configs);
  const configured = written && folderOfBaseUrl(written, path ? dirname(path) : '.');
  // With `data-main`, the base is the folder of that script.
  return { configs, page, baseUrl: configured || (path && isWithin(root, path) ? dirname(path) : root) };
}
