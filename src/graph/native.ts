// What a file that is stored needs of the browser's own loader.
import { isRelative } from '../common/paths';
import { URL_SPECIFIER } from '../loader/native/request';
import type { Settings } from '../options/settings';
import type { NativeResolution } from '../resolve/types';
import { isNativeTarget } from './edges';
import { edgesInUse } from './prune';
import type { File, FileEdge } from './types';

export const nativeTargetsOf = ({ edges }: File): NativeResolution[] =>
  edgesInUse(edges).flatMap(({ target }) => (isNativeTarget(target) ? target : []));

function isForThePage({ request, importer, target }: FileEdge, { linking }: Settings): boolean {
  if (request.lazy !== 'import' || request.dead) return false;
  if (URL_SPECIFIER.test(request.specifier) || isNativeTarget(target)) return true;
  // The application's own name may be one of the import map's.
  const isBare = !isRelative(request.specifier) && !/[!:]/.test(request.specifier);
  return target?.kind === 'missing' && isBare && !importer.package && linking.importsThroughRuntime;
}

/** Only the page can tell whether one of its `import()` calls is for the browser's loader. */
export function mayImportNatively({ analysis, edges }: File, settings: Settings): boolean {
  const { computedImports } = analysis;
  if (computedImports === 'any' || (computedImports && settings.options.nativeModules?.length)) return true;
  return edges.some(edge => isForThePage(edge, settings));
}

/** Such a specifier stays as it is written, since it may be for the browser and not for RequireJS. */
export const importsRemoteUrl = ({ request, target }: FileEdge): boolean =>
  request.lazy === 'import' &&
  URL_SPECIFIER.test(request.specifier) &&
  target?.kind === 'requirejs' &&
  target.reason === 'unreadable';
