// From AMD to ES modules, for the files whose meaning that cannot change.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { locator } from '../common/text';
import { reach } from '../common/traverse';
import { faultIn } from '../project/faults';
import { absolute, isFolder, shown } from '../project/inputs';
import { hasPrefix } from '../project/project';
import type { ProjectFile } from '../project/sources';
import { loaderError } from '../runtime/errors';
import { skipTrivia } from '../syntax/ast';
import { type Application, isNodeTool, readApplication } from './application/application';
import { filesOfPages, isRegistered, isWorker, placeOf } from './application/fetched';
import { type Obstacle, type ReasonCode, REASONS } from './reasons';
import { importMapFor } from './report/import-map';
import { REPORT_MARK, reportPage } from './report/page';
import { findTies } from './report/ties';
import type { FileVerdict, MigrateOptions, MigrateResult, Reason } from './types';
import { isEsModule, judge, type Verdicts } from './verdicts';
import { replaceFiles } from './write';

/** Gives each file a verdict. With `write`, rewrites those that move. */
export async function migrate(
  inputs: string | readonly string[],
  options: MigrateOptions = {},
): Promise<MigrateResult> {
  const { write, force, assumeStrict, report, importMap } = options;
  options.signal?.throwIfAborted();
  checkOutput(report, text => force || text.includes(REPORT_MARK), 'report');
  checkOutput(importMap, text => force || /^\s*\{\s*"(imports|scopes)"/.test(text), 'import map');

  const application = await readApplication(inputs, options);
  const seesPart = !options.config && !options.baseUrl && ![inputs].flat().every(isFolder);
  const verdicts = await judge(application, { assumeStrict, seesPart });
  const files = application.inputs.map(file => verdictOf(application, verdicts, file));
  const counts = { moves: 0, 'moves-if-strict': 0, stays: 0, done: 0 };
  for (const { verdict } of files) counts[verdict]++;
  const result: MigrateResult = {
    files,
    counts,
    reasons: rankReasons(files),
    entries: findEntries(application, verdicts),
    warnings: findWarnings(application, verdicts),
    written: [],
    ties: findTies(application, verdicts.moves),
    importMap: importMap ? importMapFor(application, verdicts.moves, absolute(importMap)) : undefined,
  };

  if (write) {
    // Importers first. Under tsc's rules only an ES module can take the value of either kind.
    const replacements = [...verdicts.moves].reverse().map(([{ url, content }, { text }]) => ({
      path: url,
      before: content.source.text,
      after: text,
    }));
    await replaceFiles(replacements, application.project.progress, force);
    result.written = replacements.map(({ path }) => path).sort();
  }
  if (importMap) writeOutput(importMap, JSON.stringify(result.importMap?.map, null, 2) + '\n');
  if (report) writeOutput(report, reportPage(result, application.inputs));
  return result;
}

/** A slip such as `--report index.html` must not cost the page. */
function checkOutput(path: string | undefined, mayReplace: (text: string) => boolean, what: string): void {
  if (path === undefined) return;
  if (typeof path !== 'string' || !path || isFolder(path))
    throw loaderError('ES6_OPTIONS', `Name a file for the ${what}.`);
  const text = existsSync(path) ? readFileSync(path, 'utf8') : '';
  if (text && !mayReplace(text))
    throw loaderError('ES6_OPTIONS', `${path} exists, and is no ${what}. Name another file, or give --force.`);
}

function writeOutput(path: string, text: string): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

function kindOf(file: ProjectFile): FileVerdict['kind'] {
  const { format } = file.analysis;
  if (file.content.fault) return 'broken';
  if (format === 'amd' || format === 'commonjs') return format;
  return isEsModule(file) ? 'esm' : 'script';
}

function verdictOf({ askers }: Application, { moves, obstacles }: Verdicts, file: ProjectFile): FileVerdict {
  const obstacle = obstacles.get(file);
  const importers = [...new Set(askers.get(file)?.map(({ importer }) => importer.url))].sort();
  const facts = { file: file.url, id: file.id, kind: kindOf(file) };
  if (!obstacle) return { ...facts, verdict: moves.has(file) ? 'moves' : 'done', importers };
  const verdict = obstacle.code === 'strict' ? 'moves-if-strict' : 'stays';
  return { ...facts, verdict, reason: reasonFor(file, obstacle), importers };
}

function reasonFor({ content: { source } }: ProjectFile, { code, message, remedy, place }: Obstacle): Reason {
  const position = typeof place === 'object' ? place : locator(source.text)(place ?? skipTrivia(source.text, 0));
  const { line, column, frame } = faultIn(source, 'ES6_SYNTAX', position, message);
  return { code, line, column, message, remedy, frame };
}

function rankReasons(files: FileVerdict[]): MigrateResult['reasons'] {
  const counts = new Map<ReasonCode, number>();
  for (const { verdict, reason } of files)
    if (reason && verdict === 'stays') counts.set(reason.code, (counts.get(reason.code) ?? 0) + 1);
  const ranked = [...counts].map(([code, count]) => ({ code, title: REASONS[code].title, count }));
  return ranked.sort((a, b) => b.count - a.count || a.code.localeCompare(b.code));
}

/** The modules at the top of those that move. One that stays AMD needs the prefix too, for the sake of what it loads. */
function findEntries(application: Application, { moves, fetched }: Verdicts): string[] {
  const { project, askers } = application;
  if (isRegistered(application)) return [];
  const ofPages = filesOfPages(application);
  const importersOf = (file: ProjectFile): ProjectFile[] =>
    askers
      .get(file)
      ?.flatMap(({ importer, request }) =>
        importer.analysis.format === 'amd' && !hasPrefix(project, request.specifier, importer.id) ? importer : [],
      ) ?? [];
  return [...reach(moves.keys(), importersOf)]
    .filter(file => !askers.has(file) && !ofPages.has(file) && !fetched.has(file) && !hasPrefix(project, file.id))
    .map(({ id }) => id)
    .sort();
}

function findWarnings(application: Application, { mentions, moves, fetched }: Verdicts): string[] {
  const { files, configFiles, askers } = application;
  const importers = new Set([...moves.keys()].flatMap(file => askers.get(file) ?? []).map(({ importer }) => importer));
  const tools = [...importers].filter(file => isNodeTool(application, file));
  const configuring = files.filter(({ analysis, url }) => analysis.configures && !configFiles.has(url));
  const unseen = moves.size ? mentions.computed.filter(({ asker }) => fetched.has(asker)) : [];
  const loaders = files.filter(
    file => moves.size && isWorker(file) && /\.define\s*=[^=]/.test(file.content.source.text),
  );
  return [
    ...loaders.map(
      ({ url }) => `${shown(url)} is a worker with an AMD loader of its own. Leave out the files that it loads.`,
    ),
    ...(configFiles.size ? [] : configuring).map(
      ({ url }) =>
        `${shown(url)} configures RequireJS. If it is your application's configuration, give it with --config.`,
    ),
    ...tools.map(
      ({ url }) => `${shown(url)} is CommonJS, and requires files that move. If Node runs it, rewrite it too.`,
    ),
    ...unseen.map(
      place =>
        `${placeOf(place)} computes the ids that it asks for. Those of files that move need es6!, unless register is on.`,
    ),
  ];
}
