// The text of the plugin's file, put together from its built parts.
import { nameArgument, namespacePrefix } from '../formats/amd/define-text';

export interface PluginFile {
  /** An ES5 expression for the function that makes the plugin. */
  runtime: string;
  /** An ES5 expression for the function that extends it. */
  extension?: string;
  /** The extension is to stay even where the pragma `excludeBabel` is set. */
  keepsExtension?: boolean;
  /** The name of the file's `define`. */
  id?: string;
  /** r.js's `namespace`. */
  namespace?: string;
}

/** In two parts, because a `dir` build that holds a copy of dist/ looks for pragmas in this code too. */
const pragma = (call: string): string => `//>>${call}`;

export function pluginFile({ runtime, extension, keepsExtension, id, namespace }: PluginFile): string {
  const prefix = namespacePrefix(namespace);
  const lines = extension ? [`e=${extension};`] : [];
  if (extension && !keepsExtension) {
    lines.unshift(pragma(`excludeStart('excludeBabel', pragmas.excludeBabel)`));
    lines.push(pragma(`excludeEnd('excludeBabel')`));
  }
  // The parentheses have the engine compile the factory while the file downloads, and not read it a second time.
  return [
    `${prefix}define(${nameArgument(id)}["module"],(function(m){var e;`,
    ...lines,
    `return ${runtime}(${prefix}requirejs,m,e)}));`,
  ].join('\n');
}
