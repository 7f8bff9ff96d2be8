// What the browser's own loader loads: the ids under `nativeModules`, and the names of the page's import map.
import { withoutPlugin } from '../common/resource';
import { isScript } from '../formats/kinds';
import { fromExactId } from '../loader/ids';
import {
  encodeRequest,
  NATIVE_PREFIX,
  type NativeForm,
  type NativeRequest,
  nativeResource,
} from '../loader/native/request';
import type { Settings } from '../options/settings';
import { AMD_VALUE } from '../runtime/record';
import { isData } from '../syntax/languages';
import type { Importer, NativeResolution, Query, Finder, Wanted } from './types';

/** What AMD gets of an ES module. */
const formForAmd = ({ parse: { interop } }: Settings): NativeForm =>
  interop === 'babel' || interop === 'typescript' ? interop : 'amd';

/** The runtime takes a value with no `__esModule` for its own default, so only other names can come from the namespace. */
function formForRecord({ analysis: { requests, shape } }: Importer, request: Wanted): NativeForm {
  const entries = [...(shape?.imports ?? []), ...(shape?.forwards ?? [])];
  const names = entries.filter(entry => requests[entry[0]]?.specifier === request.specifier).map(entry => entry[1]);
  if (names.includes(AMD_VALUE)) return 'amd';
  return names.includes('default') ? 'exports' : 'namespace';
}

/** Undefined where it is RequireJS that asks. */
function formForRuntime({ request, importer }: Query, { linking }: Settings): NativeForm | undefined {
  const format = importer?.analysis.format;
  const isCompiledAmd = format === 'esm-as-amd' || (!!format && isScript(format) && !linking.importsThroughRuntime);
  if (isCompiledAmd) return undefined;
  // CommonJS asks the runtime for what it requires too.
  if (request.lazy === 'import' || (request.isFromRuntime && format !== 'commonjs')) return 'import';
  return importer && format === 'esm' && !request.lazy ? formForRecord(importer, request) : undefined;
}

/** The name that an import map may have. Where RequireJS's `map` has had its say, that is the id. */
function bareName({ id, specifier, isRelative }: Query, { settings }: Finder): string | undefined {
  if (isRelative) return undefined;
  const written = withoutPlugin(specifier);
  return !fromExactId(written) && written === id + settings.fileExtension ? written : id;
}

/** Style sheets and data stay with the plugin, under whatever prefix. */
export function resolveAsNative(query: Query, finder: Finder): NativeResolution | undefined {
  const { id, paths, request } = query;
  if (request.type || isData(id) || id.startsWith(NATIVE_PREFIX)) return undefined;
  const ownForm = formForRuntime(query, finder.settings);
  const nativeRequest: NativeRequest = {
    form: ownForm ?? formForAmd(finder.settings),
    id,
    name: bareName(query, finder),
    path: paths[0] !== id && /^(https?:)?\/\//.test(paths[0] ?? '') ? paths[0] : undefined,
  };
  return {
    kind: 'requirejs',
    reason: 'native',
    id: ownForm ? NATIVE_PREFIX + encodeRequest(nativeRequest) : id,
    resource: nativeResource(nativeRequest),
  };
}
