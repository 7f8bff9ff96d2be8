// CommonJS in one call, for the callers that do not yet use `parse` and `emit`.
import { parseAs } from '../syntax/parse';
import type { Compiled, CompileOptions, Source } from '../types';
import { commonJs, readCommonJs } from './format';

/** Whether a package's file, which the plugin has compiled as it would any other, is better read as CommonJS. */
export function isCommonJs({ kind, shape, requests }: Compiled, text: string): boolean {
  // UMD: its `define` may name what only its authors' pages have.
  if (kind === 'amd') return /\btypeof\s*\(?\s*(exports|module)\b/.test(text);
  const hasModuleSyntax = kind === 'esm' && (Object.keys(shape ?? {}).length > 0 || requests.some(({ lazy }) => !lazy));
  return !hasModuleSyntax && (kind === 'script' || /\b(require\(|exports\b)/.test(text));
}

/** Stands in for Node's `process`, of which packages for the browser read only this. */
export const PROCESS = '{env:{NODE_ENV:"production"}}';

export function compileCommonJs(source: Source, { renames, maps }: Pick<CompileOptions, 'renames' | 'maps'>): Compiled {
  const options = { interop: 'lenient', mode: 'production' } as const;
  const file = readCommonJs({ format: 'commonjs', source, options }, parseAs('commonjs', source));
  return { kind: 'amd', requests: file.requests, ...commonJs.emit(file, { pluginId: '', renames, maps }) };
}
