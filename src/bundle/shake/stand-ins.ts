// What a bundle says to whoever asks for a module that was shaken out.
import { literal } from '../../common/text';
import { namespacePrefix } from '../../formats/amd/define-text';
import { PLUGIN_CODE } from '../../stored/plugin-code';
import type { StandIns } from '../../loader/stand-ins';

/** The call that defines stand-ins for the modules that have gone into a layer's chunks. See loader/stand-ins.ts. */
export function standInsText(standIns: StandIns, namespace: string | undefined): string {
  if (!standIns.claims.length) return '';
  const prefix = namespacePrefix(namespace);
  return `(${PLUGIN_CODE.standIns})(${prefix}requirejs,${prefix}define,${literal(standIns)});\n`;
}
