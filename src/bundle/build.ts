// Runs the user's r.js on their profile, then does what it cannot: minify current syntax, and map to the sources.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { isFile } from '../hosts/node/disk';
import type { BuildConfig } from '../requirejs/optimizer';
import { applyPragmas } from './pragmas';
import { minify } from '../hosts/node/compile-to-store';
import { loaderError, messageOf } from '../runtime/errors';
import { mapFileComment, mapFileText } from '../hosts/node/map-file';
import { loadOptimizer } from '../project/config';
import { absolute } from '../project/inputs';
import { hasMarks, Pieces } from './pieces';

/** r.js would print the error that it also hands over. */
const SILENT = 4;

type Hook = (id: string, path: string, text: string) => string;

interface Profile extends BuildConfig {
  out?: string | ((text: string, map?: string) => void);
  generateSourceMaps?: boolean;
  preserveLicenseComments?: boolean;
  onBuildRead?: Hook;
  onBuildWrite?: Hook;
}

interface BuildLibrary {
  createConfig(given: object): Profile;
  convertArrayToObject(settings: string[]): object;
}

interface RJs {
  optimize(config: object, done: (summary: string) => void, fail: (error: unknown) => void): void;
  tools: { useLib(use: (require: (ids: string[], done: (build: BuildLibrary) => void) => void) => void): void };
}

/** `settings` are `key=value`, as for r.js. Returns the files that were written. */
export async function build(profilePath: string, settings: string[]): Promise<string[]> {
  const buildFile = absolute(profilePath);
  if (!isFile(buildFile))
    throw loaderError('ES6_OPTIONS', `The profile ${buildFile} does not exist.`, { url: buildFile });
  const rjs = loadOptimizer(dirname(buildFile)) as RJs;
  const library = await new Promise<BuildLibrary>(resolve => rjs.tools.useLib(require => require(['build'], resolve)));
  const given = (): object => ({ ...library.convertArrayToObject(settings), buildFile });
  const profile = library.createConfig(given());
  const withMaps = profile.generateSourceMaps !== false;
  const pieces = new Pieces();
  const originals = new Map<string, string>();

  function finish(marked: string, path: string): { code: string; map?: string } {
    let result: ReturnType<typeof minify> = pieces.unmark(marked);
    if (!withMaps) result.map = undefined;
    try {
      if (profile.optimize !== 'none') result = minify(result, profile.preserveLicenseComments);
    } catch (error) {
      const { line } = error as { line?: number };
      throw loaderError(
        'ES6_BUILD',
        `${path} cannot be minified: ${messageOf(error)}${line ? `, in: ${result.code.split('\n')[line - 1]!.slice(0, 200)}` : ''}`,
        { url: path },
        error,
      );
    }
    return { code: result.code, map: result.map && mapFileText(result.map, path) };
  }

  const { out, dir } = profile;
  const overrides: Partial<Profile> = {
    optimize: 'none',
    generateSourceMaps: false,
    es6InlineMaps: withMaps,
    onBuildRead(id, path, text) {
      originals.set(path, text);
      return profile.onBuildRead?.(id, path, text) ?? text;
    },
    // Pragmas are applied now, because r.js would take their lines out after they have been mapped.
    onBuildWrite: (id, path, text) =>
      pieces.mark(
        path,
        applyPragmas(profile.onBuildWrite?.(id, path, text) ?? text, path, profile),
        withMaps ? originals.get(path) : undefined,
      ),
  };
  if (typeof out === 'function') {
    overrides.out = text => {
      const { code, map } = finish(text, join(profile.baseUrl, 'bundle.js'));
      out(code, map);
    };
  }
  await new Promise((resolve, reject) =>
    rjs.optimize({ logLevel: SILENT, ...given(), ...overrides }, resolve, reject),
  ).catch((error: unknown) => {
    if (!messageOf(error).includes('Parse error using esprima')) throw error;
    const advice =
      'r.js reads that file itself. If it is an ES module or has current syntax, put es6! before its id, or before the topmost one.';
    throw loaderError('ES6_BUILD', `${messageOf(error).trim()}\n${advice}`, {}, error);
  });

  const candidates =
    typeof out === 'string'
      ? [out]
      : dir
        ? (readdirSync(dir, { recursive: true }) as string[]).map(name => absolute(dir, name))
        : [];
  const written: string[] = [];
  for (const path of candidates.filter(name => name === out || (name.endsWith('.js') && isFile(name)))) {
    const marked = readFileSync(path, 'utf8');
    if (!hasMarks(marked)) continue;
    const { code, map } = finish(marked, path);
    if (map) writeFileSync(path + '.map', map);
    writeFileSync(path, code + (map ? mapFileComment(path) : '\n'));
    written.push(path);
  }
  return written;
}
