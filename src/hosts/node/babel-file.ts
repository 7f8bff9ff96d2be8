// Finds @babel/standalone on disk, and loads it.
import { createRequire } from 'node:module';
import { compileFunction } from 'node:vm';
import { own } from '../../common/objects';
import { checkBabel } from '../../transpile/babel/run';
import type { Babel } from '../../transpile/babel/types';
import { pathsOf, usualExtension } from '../../loader/ids';
import type { Config } from '../../requirejs/types';
import { type CommonJsFunction, createCommonJsInstance } from '../../runtime/commonjs';
import { loaderError } from '../../runtime/errors';
import { isFile, readTextFile } from './disk';
import { filePath, resolvePackage } from './paths';

export type PathsConfig = Pick<Config, 'baseUrl' | 'paths'>;

/** The files that the configuration gives an id. */
export const filesOf = (id: string, config: PathsConfig): string[] =>
  pathsOf(id, config).map(path => filePath(path + usualExtension(path), config));

/** Running Babel's file takes half a second, so each text runs once in a process. */
const babelsByText = new Map<string, unknown>();

/** Node's `require` would take the file for an ES module where the package around it says so. */
function runUmdFile(path: string): unknown {
  const text = readTextFile(path);
  if (!babelsByText.has(text)) {
    const body = compileFunction(text, ['require', 'exports', 'module', 'define'], { filename: path });
    const instance = createCommonJsInstance(path, body as CommonJsFunction<unknown, undefined>, createRequire(path));
    babelsByText.set(text, instance.run().exports);
  }
  return babelsByText.get(text);
}

/** From `paths.babel`, or else from the node_modules above these folders. */
export function loadBabelFile(config: PathsConfig, folders: string[]): Babel {
  const configured = own(config.paths, 'babel')
    ? filesOf('babel', config).filter(path => !path.includes('empty:'))
    : [];
  const path = configured.length
    ? configured.find(isFile)
    : resolvePackage('@babel/standalone', [...folders, __dirname]);
  if (path) return checkBabel(runUmdFile(path) as Babel, path);
  const problem = configured.length ? `${configured[0]} does not exist` : '@babel/standalone was not found';
  const advice = 'Install it (npm install @babel/standalone), and set paths.babel to its babel.min.';
  throw loaderError('ES6_BABEL', `Babel is needed, but ${problem}. ${advice}`);
}
