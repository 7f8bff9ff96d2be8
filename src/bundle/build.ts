// Runs the user's r.js on their profile, and does what it cannot: wait for packages to be shaken, minify current syntax, and map to the sources.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Rewritten } from '../syntax/edits';
import type { SourceMap } from '../syntax/types';
import { isFile, readCodeFile } from '../hosts/node/disk';
import { mapFileComment, mapFileText } from '../hosts/node/map-file';
import { minify } from '../hosts/node/minify';
import { parsesAs } from '../hosts/node/readable';
import { loadOptimizer } from '../project/find-requirejs';
import { absolute } from '../project/inputs';
import type { BuildWarning, PackageCode } from '../requirejs/profile';
import { changingLayers, prepareBuild, type Profile, unwrapFailure } from '../requirejs/run-optimizer';
import { isLoaderError, loaderError, messageOf } from '../runtime/errors';
import { hasPrefixedLayer, withPlainNames } from './layer-names';
import { type Bundle, hasMarks, mapByLines, Pieces } from './pieces';
import { applyPragmas } from './pragmas';
import { measure, type Sizes } from './sizes';

/** What makes r.js leave minifying and mapping to us, and mark each file that it writes. */
function markingOverrides(profile: Profile, pieces: Pieces): Partial<Profile> {
  const withMaps = profile.generateSourceMaps !== false;
  const originals = new Map<string, string>();
  const compiledMaps = new Map<string, SourceMap>();
  const packageCode = new Map<string, PackageCode[]>();
  return {
    optimize: 'none',
    generateSourceMaps: false,
    es6OnMap: withMaps ? (path, map) => compiledMaps.set(path, map as SourceMap) : undefined,
    es6OnPackageCode: (path, code) => packageCode.set(path, code),
    es6Shakes: true,
    es6Minifies: profile.optimize !== 'none',
    onBuildRead(id, path, text) {
      if (withMaps) originals.set(path, text);
      return profile.onBuildRead?.(id, path, text) ?? text;
    },
    onBuildWrite(id, path, text) {
      // Pragmas are applied now, because r.js would take their lines out after they have been mapped.
      const code = applyPragmas(profile.onBuildWrite?.(id, path, text) ?? text, path, profile);
      const original = originals.get(path);
      const map = compiledMaps.get(path) ?? (original ? mapByLines(path, original, code) : undefined);
      return pieces.mark(code, { map, packageCode: packageCode.get(path) });
    },
  };
}

function minifyBundle(bundle: Rewritten, path: string, profile: Profile): Rewritten {
  try {
    return minify(bundle, profile.preserveLicenseComments);
  } catch (error) {
    const { line = 0 } = error as { line?: number };
    const text = bundle.code.split('\n')[line - 1];
    const where = text === undefined ? '' : `, in: ${text.slice(0, 200)}`;
    throw loaderError('ES6_BUILD', `${path} cannot be minified: ${messageOf(error)}${where}`, { url: path }, error);
  }
}

function finish(marked: Bundle, path: string, profile: Profile): { code: string; map?: string } {
  const bundle = profile.generateSourceMaps === false ? { code: marked.code } : marked;
  const { code, map }: Rewritten = profile.optimize === 'none' ? bundle : minifyBundle(bundle, path, profile);
  return { code, map: map && mapFileText(map, path) };
}

function explain(failure: unknown): unknown {
  const { cause, fileName, moduleTree } = unwrapFailure(failure);
  if (isLoaderError(cause)) return cause;
  const lines = [messageOf(cause).trim()];
  if (moduleTree?.length) lines.push(`  imported by ${moduleTree.join(' ← ')}`);
  if (fileName && isFile(fileName) && !parsesAs(2017, readCodeFile(fileName).text.replace(/^#!/, '//'))) {
    const advice = 'If it is an ES module or has current syntax, put es6! before its id, or before the topmost one.';
    lines.push(`r.js reads that file itself. ${advice}`);
  } else if (fileName && Object(cause).code === 'ENOENT') {
    const advice = 'If it is TypeScript, JSX or an npm package, put es6! before its id, or before the topmost one.';
    lines.push(`r.js looks for that file itself. ${advice}`);
  }
  return loaderError('ES6_BUILD', lines.join('\n'), { url: fileName }, cause);
}

function outputsOf({ out, dir }: Profile): string[] {
  if (typeof out === 'string') return [out];
  const names = dir ? readdirSync(dir, { recursive: true, encoding: 'utf8' }) : [];
  return names.map(name => absolute(dir ?? '', name)).filter(path => path.endsWith('.js') && isFile(path));
}

export interface WrittenFile extends Sizes {
  path: string;
}

export interface BuildResult {
  written: WrittenFile[];
  warnings: BuildWarning[];
}

/** `settings` are `key=value`, as for r.js. */
export async function build(profilePath: string, settings: string[]): Promise<BuildResult> {
  const buildFile = absolute(profilePath);
  if (!isFile(buildFile))
    throw loaderError('ES6_OPTIONS', `The profile ${buildFile} does not exist.`, { url: buildFile });
  const { profile, run } = await prepareBuild(loadOptimizer(dirname(buildFile)), buildFile, settings);
  const pieces = new Pieces();
  const overrides = markingOverrides(profile, pieces);
  // By place, because a file may be in several layers.
  const warnings = new Map<string, BuildWarning>();
  overrides.es6OnWarning = warning => warnings.set(`${warning.file}:${warning.line}:${warning.column}`, warning);
  if (hasPrefixedLayer(profile)) overrides.modules = changingLayers(layers => withPlainNames(layers, profile));
  const { out } = profile;
  if (typeof out === 'function') {
    overrides.out = text => {
      const { code, map } = finish(pieces.unmark(text), join(profile.baseUrl, 'bundle.js'), profile);
      out(code, map);
    };
  }
  try {
    await run(overrides);
  } catch (failure) {
    throw explain(failure);
  }

  const written: WrittenFile[] = [];
  for (const path of outputsOf(profile)) {
    const marked = readFileSync(path, 'utf8');
    if (!hasMarks(marked)) continue;
    const bundle = pieces.unmark(marked);
    const { code, map } = finish(bundle, path, profile);
    const text = code + (map ? mapFileComment(path) : '\n');
    if (map) writeFileSync(`${path}.map`, map);
    writeFileSync(path, text);
    written.push({ path, ...measure(text, bundle, profile.optimize !== 'none') });
  }
  return { written, warnings: [...warnings.values()] };
}
