import type { Compiled } from '../formats/types';

const WAYS = { esm: 'lowered', amd: 'AMD', script: 'script' };

/** The line that `verbose: true` prints for a module. */
export function printWay(
  pluginId: string,
  id: string,
  { kind, babel }: Compiled,
  milliseconds: number,
  cached?: boolean,
): void {
  console.log(
    `${pluginId}!${id}: ${cached ? 'cache' : babel ? `Babel (${babel})` : WAYS[kind]}, ${milliseconds.toFixed(1)} ms`,
  );
}
