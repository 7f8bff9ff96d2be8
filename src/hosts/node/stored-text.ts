// The whole AMD text of a file, for a bundle, a converted tree or the API.
import { type RelativeIds, storeFactory, storeModule, storeRelocatable, storeWithoutCode } from '../../stored/modules';
import type { Rewritten } from '../../syntax/edits';
import type { Code } from '../../formats/types';
import { isLinkedByUs } from '../../graph/edges';
import { subsetsOf } from '../../graph/prune';
import { importsOf, recordFields, type Spelling } from '../../graph/records';
import type { File } from '../../graph/types';
import { exactId } from '../../loader/ids';
import type { Settings } from '../../options/settings';
import { minify } from './minify';

interface Destination<Content> {
  settings: Settings;
  /** The module's id there, and that id with its source's extension. */
  id: string;
  name: string;
  /** The id of the plugin that links records there. */
  pluginId: string;
  spell: Spelling<Content>;
  /** A bundle names each `define`, and may have a namespace. A file of its own need not. */
  isNamed: boolean;
  /** Set where a record is to do without a name. */
  relativeIds?: RelativeIds;
  define?: string;
  commentFirst?: boolean;
  minifies?: boolean;
  /** For code that takes URLs: an expression for each. */
  assetUrls?: string[];
}

function wrap<Content>(file: File<Content>, code: Code, destination: Destination<Content>): Rewritten {
  const { settings, id, name, pluginId, spell, isNamed, define = 'define', commentFirst } = destination;
  const defineName = isNamed ? id : undefined;
  if (isLinkedByUs(file)) {
    const fields = recordFields({ ...file, id, name }, code, settings, spell);
    if (destination.relativeIds) return storeRelocatable(code, fields, destination.relativeIds);
    const recordId = exactId(id);
    return storeModule(code, fields, { recordId, resource: `${pluginId}!${recordId}`, id: defineName, define });
  }
  if (file.analysis.format !== 'esm-as-amd') return { code: code.code, map: code.map };
  const dependencies = importsOf(file, code).map(edge => spell(edge) ?? edge.request.specifier);
  return storeFactory(code, { define, id: defineName, dependencies, commentFirst });
}

function subsetsText<Content>(
  file: File<Content>,
  code: Code,
  { spell, define = 'define' }: Destination<Content>,
): string {
  const subsets = subsetsOf(importsOf(file, code), edge => spell(edge) ?? edge.request.specifier);
  return subsets.map(({ recordId, fields }) => storeWithoutCode(define, recordId, fields)).join('');
}

export function storedText<Content>(file: File<Content>, code: Code, destination: Destination<Content>): Rewritten {
  const { assetUrls } = destination;
  const wrapped = wrap(file, assetUrls ? { ...code, code: `${code.code}([${assetUrls}])` } : code, destination);
  const text = { ...wrapped, code: wrapped.code + subsetsText(file, code, destination) };
  return destination.minifies || destination.settings.options.minified ? minify(text) : text;
}
