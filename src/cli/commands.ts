// Each command: its flags, and what it prints. Each answers with its exit code.
import { parseArgs, type ParseArgsConfig } from 'node:util';
import { build, type WrittenFile } from '../bundle/build';
import { check, type CheckResult } from '../check/check';
import { convert, type ConvertOptions, type ConvertResult } from '../convert/convert';
import { runOnChanges } from '../convert/watch';
import { errnoOf, isBusy } from '../hosts/node/disk';
import { migrate } from '../migrate/migrate';
import type { MigrateOptions, MigrateResult } from '../migrate/types';
import { absolute, listInputs, shown } from '../project/inputs';
import type { Fault, ProjectOptions } from '../project/types';
import { isLoaderError, loaderError, messageOf } from '../runtime/errors';

type Command = (args: string[], signal: AbortSignal) => Promise<number>;

const PROJECT_FLAGS = {
  config: { type: 'string', short: 'c' },
  'base-url': { type: 'string' },
  interop: { type: 'string' },
} as const;

const parse = <Flags extends ParseArgsConfig['options']>(args: string[], options: Flags) =>
  parseArgs({ args, options, allowPositionals: true });
const projectOptions = (flags: { config?: string; 'base-url'?: string; interop?: string }): ProjectOptions => ({
  config: flags.config,
  baseUrl: flags['base-url'],
  interop: flags.interop as ProjectOptions['interop'],
});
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

function printCheck({ faults, warnings, counts, suggestedInterop }: CheckResult): void {
  // Only a fault's line starts with its place, so that a tool can pick those out.
  printFaults(warnings, text => console.log(`warning: ${text}`));
  printFaults(faults, console.log);
  const files = [`${counts.esm} ESM`, `${counts.amd} AMD`, `${counts.script} script`];
  if (counts.commonjs) files.push(`${counts.commonjs} CommonJS`);
  if (counts.broken) files.push(`${counts.broken} not parsed`);
  const warned = warnings.length ? ` ${count(warnings.length, 'warning')}.` : '';
  console.log(`${count(faults.length, 'fault')}. Files: ${files.join(', ')}.${warned}`);
  if (!suggestedInterop) return;
  const compiler = suggestedInterop === 'babel' ? 'Babel' : 'tsc';
  console.log(`This code was written for the AMD output of ${compiler}. Set interop: '${suggestedInterop}'.`);
}

const checkCommand: Command = async (args, signal) => {
  const { values, positionals } = parse(args, { ...PROJECT_FLAGS, json: { type: 'boolean' } });
  const result = await withProgress('Checking', onProgress =>
    check(positionals, { ...projectOptions(values), signal, onProgress }),
  );
  if (values.json) {
    const shorten = (fault: Fault): Fault => ({ ...fault, file: shown(fault.file) });
    console.log(
      JSON.stringify(
        { ...result, faults: result.faults.map(shorten), warnings: result.warnings.map(shorten) },
        null,
        2,
      ),
    );
  } else {
    printCheck(result);
  }
  return result.faults.length ? 1 : 0;
};

async function convertOnce(inputs: string[], options: ConvertOptions): Promise<ConvertResult> {
  const result = await withProgress('Converting', onProgress => convert(inputs, { ...options, onProgress }));
  const { written, unchanged, removed, faults } = result;
  printFaults(result.warnings, console.error, 'warning: ');
  printFaults(faults, console.error);
  for (const id of result.topLevelAwait) {
    const need = `it and its importers need es6!, the runtime in ${options.out}`;
    console.log(`${id} uses top-level await, so ${need}. Load them with require([…]).`);
  }
  const summary = [
    `${count(written.length, 'file')} written`,
    `${unchanged.length} unchanged`,
    `${removed.length} removed`,
  ];
  if (faults.length) summary.push(count(faults.length, 'fault'));
  console.log(`${summary.join(', ')}.`);
  return result;
}

async function convertOnChanges(inputs: string[], options: ConvertOptions, signal: AbortSignal): Promise<void> {
  let hasStarted = false;
  await runOnChanges(listInputs(inputs).root, absolute(options.out), signal, async () => {
    const paths = new Set<string>();
    let wasRefused: boolean;
    try {
      const { faults } = await convertOnce(inputs, { ...options, onFile: path => paths.add(path) });
      wasRefused = faults.some(({ code }) => code === 'ES6_NETWORK');
      hasStarted = true;
    } catch (error) {
      const cause = isLoaderError(error) ? error.cause : error;
      wasRefused = isBusy(cause) || errnoOf(cause) === 'EACCES';
      // After a good start, a configuration that is half saved or a file that has just gone is no reason to stop.
      const goesOn = isBusy(cause) || (hasStarted && (isLoaderError(error) || !!errnoOf(error)));
      if (signal.aborted || !goesOn) throw error;
      console.error(messageOf(error));
    }
    console.log('Watching for changes. Ctrl+C stops.');
    return { sources: [...paths], wasRefused };
  });
}

const convertCommand: Command = async (args, signal) => {
  const { values, positionals } = parse(args, {
    ...PROJECT_FLAGS,
    out: { type: 'string', short: 'o' },
    packages: { type: 'boolean' },
    named: { type: 'boolean' },
    'source-maps': { type: 'boolean' },
    watch: { type: 'boolean', short: 'w' },
  });
  const { out, packages, named } = values;
  if (!out) throw loaderError('ES6_OPTIONS', 'Name the output folder with -o.');
  const options = { ...projectOptions(values), out, packages, named, sourceMaps: values['source-maps'], signal };
  if (!values.watch) return (await convertOnce(positionals, options)).faults.length ? 1 : 0;
  await convertOnChanges(positionals, options, signal);
  return 0;
};

const PACKAGES_SHOWN = 5;
const kilobytes = (bytes: number): string => `${(bytes / 1024).toFixed(1)} KB`;

function printSizes({ path, bytes, gzippedBytes, packages }: WrittenFile): void {
  console.log(`${shown(path)}  ${kilobytes(bytes)}, ${kilobytes(gzippedBytes)} gzipped`);
  const rows = packages.slice(0, PACKAGES_SHOWN);
  const rest = packages.slice(PACKAGES_SHOWN);
  if (rest.length)
    rows.push({ name: count(rest.length, 'other package'), bytes: rest.reduce((sum, other) => sum + other.bytes, 0) });
  const width = Math.max(...rows.map(({ name }) => name.length));
  for (const row of rows)
    console.log(
      `  ${row.name.padEnd(width)}  about ${row.bytes < 100 ? count(row.bytes, 'byte') : kilobytes(row.bytes)}`,
    );
}

const buildCommand: Command = async args => {
  const [profile, ...settings] = parse(args, {}).positionals;
  const odd = settings.find(setting => !setting.includes('='));
  if (odd) throw loaderError('ES6_OPTIONS', `"${odd}" is not of the form key=value.`);
  if (!profile) throw loaderError('ES6_OPTIONS', 'Name an r.js profile.');
  const { written, warnings } = await build(profile, settings);
  for (const { file, line, column, message } of warnings)
    console.error(`${shown(file)}:${line}:${column}: warning: ${message}`);
  for (const file of written) printSizes(file);
  return 0;
};

const NAMES_SHOWN = 12;

function someOf(names: string[]): string {
  const rest = names.length - NAMES_SHOWN;
  return names.slice(0, NAMES_SHOWN).join(', ') + (rest > 0 ? `, and ${rest} more, which --json lists` : '');
}

function printSection(heading: string, lines: string[]): void {
  if (lines.length) console.log(`\n${heading}\n${lines.map(line => `  ${line}`).join('\n')}`);
}

function printMigration(result: MigrateResult, { write, assumeStrict, report, importMap }: MigrateOptions): void {
  const { files, counts, reasons, entries, written, ties } = result;
  for (const { file, verdict, reason } of files) {
    if (!reason || (assumeStrict && verdict === 'moves-if-strict')) continue;
    const place = `${shown(file)}:${reason.line}:${reason.column}`;
    console.log(printable(`${place}: ${verdict.replaceAll('-', ' ')}: ${reason.message}\n  ${reason.remedy}\n`));
  }
  for (const warning of result.warnings) console.log(printable(`warning: ${warning}\n`));
  const done = counts.done ? `, ${counts.done} already ESM` : '';
  const verdicts = `${counts.moves} move, ${counts['moves-if-strict']} move if strict, ${counts.stays} stay${done}`;
  console.log(`${count(files.length, 'file')}: ${verdicts}.`);

  const counted = (rows: [number, string][]): string[] => {
    const width = Math.max(...rows.map(([amount]) => String(amount).length));
    return rows.map(([amount, text]) => `${String(amount || '').padStart(width)}  ${text}`);
  };
  printSection('Why files stay:', counted(reasons.map(reason => [reason.count, reason.title])));
  printSection('What will still tie it to RequireJS:', counted(ties.map(tie => [tie.files.length, tie.title])));
  printSection('What the import map cannot express:', result.importMap?.unexpressed ?? []);
  printSection(
    'Nothing is seen to ask for these, so whatever does needs es6!:',
    entries.length ? [someOf(entries)] : [],
  );

  const moving = counts.moves + (assumeStrict ? counts['moves-if-strict'] : 0);
  const last = [
    !ties.length && files.length > 0 && `Nothing ${write || !moving ? 'ties' : 'will tie'} it to RequireJS.`,
    write ? `${count(written.length, 'file')} rewritten.` : moving && `--write rewrites ${count(moving, 'file')}.`,
    report && `The report is in ${report}.`,
    importMap && `The import map is in ${importMap}.`,
  ].filter(Boolean);
  if (last.length) console.log(`\n${last.join(' ')}`);
}

/** Control characters in a file's name or an id would reach the terminal. */
const printable = (text: string): string => text.replace(/[^\P{Cc}\n]/gu, '?');

const migrateCommand: Command = async (args, signal) => {
  const { values, positionals } = parse(args, {
    ...PROJECT_FLAGS,
    write: { type: 'boolean' },
    force: { type: 'boolean' },
    'assume-strict': { type: 'boolean' },
    json: { type: 'boolean' },
    report: { type: 'string' },
    'import-map': { type: 'string' },
  });
  const { write, force, report, 'assume-strict': assumeStrict, 'import-map': importMap } = values;
  const options = { ...projectOptions(values), write, force, report, assumeStrict, importMap, signal };
  const result = await withProgress('Migrating', onProgress => migrate(positionals, { ...options, onProgress }));
  if (values.json) console.log(JSON.stringify(withShownPaths(result), null, 2));
  else printMigration(result, options);
  return 0;
};

const withShownPaths = (result: MigrateResult): MigrateResult => ({
  ...result,
  files: result.files.map(file => ({ ...file, file: shown(file.file), importers: file.importers.map(shown) })),
  written: result.written.map(shown),
  ties: result.ties.map(tie => ({ ...tie, files: tie.files.map(shown) })),
});

export const COMMANDS = { build: buildCommand, check: checkCommand, convert: convertCommand, migrate: migrateCommand };
