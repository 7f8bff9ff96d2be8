// The option `resolveModuleSource`, which has the first word.
import { isRelative, joinPath } from '../common/paths';
import { parseResource } from '../common/resource';
import { fromExactId, isPluginOrBuiltIn } from '../loader/ids';
import type { Es6Options } from '../options/options';
import { BUILT_IN } from '../runtime/record';
import type { Importer, Resolution, Finder, Wanted } from './types';

/** What the hook makes of a specifier; undefined if it says just what the loader would. */
export function customSpecifier(specifier: string, currentFile: string, options: Es6Options): string | undefined {
  if (!options.resolveModuleSource) return undefined;
  const original = (source: string, file: string): string | undefined => {
    if (isPluginOrBuiltIn(source)) return undefined;
    const joined = isRelative(source) ? joinPath(file, source) : source;
    return `${options.pluginName || 'es6'}!${isRelative(joined) ? source : joined}`;
  };
  const answer = options.resolveModuleSource(specifier, currentFile, { resolvePath: original }, original) || specifier;
  return answer === original(specifier, currentFile) ? undefined : answer;
}

type HookAnswer = { kind: 'specifier'; specifier: string } | Extract<Resolution, { kind: 'requirejs' }>;

/** The hook is for the application's own code, so it does not see what packages import. */
export function askUserHook(request: Wanted, importer: Importer | undefined, finder: Finder): HookAnswer {
  const { specifier, type, parentId } = request;
  const applies = importer && !importer.package && !type && !fromExactId(specifier);
  const custom = applies ? customSpecifier(specifier, importer.name, finder.settings.options) : undefined;
  if (custom === undefined || parseResource(custom)) return { kind: 'specifier', specifier: custom ?? specifier };
  const id = BUILT_IN.test(custom) ? custom : finder.normalize(custom, parentId ?? importer?.id);
  return { kind: 'requirejs', id, reason: 'hook' };
}
