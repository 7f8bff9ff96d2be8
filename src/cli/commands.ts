// Each command: its flags, and what it prints. Each answers with its exit code.
import { statSync } from 'node:fs';
import { relative } from 'node:path';
import { parseArgs, type ParseArgsConfig } from 'node:util';
import { toSlashes } from '../hosts/node/paths';
import { isLoaderError, loaderError } from '../runtime/errors';
import { build } from '../bundle/build';
import { check } from '../check/check';
import { convert } from '../convert/convert';
import { runOnChanges } from '../convert/watch';
import type { Fault } from '../project/faults';
import { absolute, listInputs } from '../project/inputs';
import type { ProjectOptions } from '../project/options';

type Command = (args: string[], signal: AbortSignal) => Promise<number>;

const PROJECT_FLAGS = { config: { type: 'string', short: 'c' }, 'base-url': { type: 'string' } } as const;

const parse = <Flags extends ParseArgsConfig['options']>(args: string[], options: Flags) =>
  parseArgs({ args, options, allowPositionals: true });
const shown = (path: string): string => toSlashes(relative('.', path));
const count = (amount: number, noun: string): string => `${amount} ${noun}${amount === 1 ? '' : 's'}`;

function printFaults(faults: Fault[], print: (text: string) => void, label = ''): void {
  for (const { file, line, column, message, frame } of faults)
    print(`${shown(file)}:${line}:${column}: ${label}${message}\n${frame && frame + '\n'}`);
}

/** Shows a counter while `work` runs, on a terminal only. */
async function withProgress<Result>(
  verb: string,
  work: (onProgress: ProjectOptions['onProgress']) => Promise<Result>,
): Promise<Result> {
  const { stderr } = process;
  if (!stderr.isTTY) return work(undefined);
  try {
    return await work((done, total) => stderr.write(`\r${verb} ${done}/${total}\x1b[K`));
  } finally {
    stderr.write('\r\x1b[K');
  }
}

const checkCommand: Command = async (args, signal) => {
  const { values, positionals } = parse(args, { ...PROJECT_FLAGS, json: { type: 'boolean' } });
  const { faults, counts } = await withProgress('Checking', onProgress =>
    check(positionals, { config: values.config, baseUrl: values['base-url'], signal, onProgress }),
  );
  if (values.json) {
    console.log(
      JSON.stringify({ faults: faults.map(fault => ({ ...fault, file: shown(fault.file) })), counts }, null, 2),
    );
  } else {
    printFaults(faults, console.log);
    const broken = counts.broken ? `, ${counts.broken} not parsed` : '';
    console.log(
      `${count(faults.length, 'fault')}. Files: ${counts.esm} ESM, ${counts.amd} AMD, ${counts.script} script${broken}.`,
    );
  }
  return faults.length ? 1 : 0;
};

const convertCommand: Command = async (args, signal) => {
  const { values, positionals } = parse(args, {
    ...PROJECT_FLAGS,
    out: { type: 'string', short: 'o' },
    packages: { type: 'boolean' },
    'source-maps': { type: 'boolean' },
    watch: { type: 'boolean', short: 'w' },
  });
  const { out, config, packages } = values;
  if (!out) throw loaderError('ES6_OPTIONS', 'Name the output folder with -o.');

  async function once(): Promise<{ sources: string[]; faults: Fault[] }> {
    const options = {
      out: out!,
      config,
      packages,
      baseUrl: values['base-url'],
      sourceMaps: values['source-maps'],
      signal,
    };
    const result = await withProgress('Converting', onProgress => convert(positionals, { ...options, onProgress }));
    printFaults(result.warnings, console.error, 'warning: ');
    printFaults(result.faults, console.error);
    for (const id of result.topLevelAwait)
      console.log(
        `${id} uses top-level await, so it and its importers need es6!, the runtime in ${out}. Load them with require([…]).`,
      );
    const faults = result.faults.length ? `, ${count(result.faults.length, 'fault')}` : '';
    console.log(
      `${count(result.written.length, 'file')} written, ${result.unchanged.length} unchanged, ${result.removed.length} removed${faults}.`,
    );
    return result;
  }

  if (!values.watch) return (await once()).faults.length ? 1 : 0;
  let sources: string[] | undefined;
  await runOnChanges(listInputs(positionals).root, absolute(out), signal, async () => {
    try {
      ({ sources } = await once());
    } catch (error) {
      // After a good start, a configuration that is half saved or a file that has just gone is no reason to stop.
      if (!sources || signal.aborted || !(isLoaderError(error) || (error as NodeJS.ErrnoException).code === 'ENOENT'))
        throw error;
      console.error((error as Error).message);
    }
    console.log('Watching for changes. Ctrl+C stops.');
    return config ? [...sources, absolute(config)] : sources;
  });
  return 0;
};

const buildCommand: Command = async args => {
  const [profile, ...settings] = parse(args, {}).positionals;
  const odd = settings.find(setting => !setting.includes('='));
  if (!profile || odd)
    throw loaderError('ES6_OPTIONS', odd ? `"${odd}" is not of the form key=value.` : 'Name an r.js profile.');
  for (const path of await build(profile, settings))
    console.log(`${shown(path)}  ${(statSync(path).size / 1024).toFixed(1)} KB`);
  return 0;
};

export const COMMANDS = { build: buildCommand, check: checkCommand, convert: convertCommand };
