// The call that defines stand-ins for the modules that have gone into a layer's chunks. See loader/stand-ins.ts.
import { PLUGIN_CODE } from '../../formats/stored-plugin';
import type { StandIns } from '../../loader/stand-ins';
import { literal } from '../../common/text';

export function standInsText(standIns: StandIns, namespace: string | undefined): string {
  if (!standIns.claims.length) return '';
  const prefix = namespace ? `${namespace}.` : '';
  return `(${PLUGIN_CODE.standIns})(${prefix}requirejs,${prefix}define,${literal(standIns)});\n`;
}
