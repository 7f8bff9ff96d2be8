// What a bundle says to whoever asks for a module that was shaken out.
import { literal } from '../../common/text';
import { namespacePrefix } from '../../formats/define-text';
import { PLUGIN_CODE } from '../../formats/stored-plugin';
import type { StandIns } from '../../loader/stand-ins';

/** The call that defines stand-ins for the modules that have gone into a layer's chunks. See loader/stand-ins.ts. */
export function standInsText(standIns: StandIns, namespace: string | undefined): string {
  if (!standIns.claims.length) return '';
  const prefix = namespacePrefix(namespace);
  return `(${PLUGIN_CODE.standIns})(${prefix}requirejs,${prefix}define,${literal(standIns)});\n`;
}

/** How the runtime's error for a module that is in no bundle ends. */
const END_OF_ADVICE = '"include".';

/** A file of which nothing is left has no stand-in. Only these bundles need the longer advice, or pay for it. */
export function withAdviceOnShaking(runtime: string): string {
  if (!runtime.includes(END_OF_ADVICE)) throw new Error(`Expected ${END_OF_ADVICE} in the runtime.`);
  return runtime.replace(END_OF_ADVICE, '"include", or for a package set treeShake: false.');
}
