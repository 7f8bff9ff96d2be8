// What `verbose: true` prints.
import type { Analysis, FormatName } from '../formats/types';
import type { Settings } from './settings';

const WAYS: Record<FormatName, string> = {
  esm: 'lowered',
  'esm-as-amd': 'lowered to AMD',
  json: 'lowered',
  style: 'style sheet',
  css: 'lowered',
  asset: 'asset',
  amd: 'AMD',
  script: 'script',
  commonjs: 'CommonJS',
};

export interface Timing {
  milliseconds: number;
  /** The code came from the cache, and was not compiled. */
  isCached?: boolean;
}

export function printWay(settings: Settings, file: { id: string; analysis: Analysis }, timing: Timing): void {
  if (!settings.options.verbose) return;
  const { format, babel } = file.analysis;
  const way = babel ? `Babel (${babel})` : WAYS[format];
  console.log(
    `${settings.pluginId}!${file.id}: ${timing.isCached ? 'cache' : way}, ${timing.milliseconds.toFixed(1)} ms`,
  );
}

/** The options for which the tsconfig.json has been named. */
let named: WeakSet<object> | undefined;

export function printTsconfig({ options, pluginId }: Settings, url: string | undefined): void {
  named ??= new WeakSet();
  if (!options.verbose || named.has(options)) return;
  named.add(options);
  console.log(`${pluginId}: TypeScript settings from ${url ?? 'the option "tsconfig"'}`);
}
