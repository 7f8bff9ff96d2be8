// Which files can move, and what each would become.
import { addToSet } from '../common/maps';
import { runTask } from '../common/task';
import { usesEsModuleInterop } from '../formats/compiled-amd/factory';
import { analyse, parse } from '../formats/formats';
import type { Analysis } from '../formats/types';
import { fileOf } from '../graph/edges';
import { shown } from '../project/inputs';
import type { ProjectEdge, ProjectFile } from '../project/sources';
import { isLoaderError } from '../runtime/errors';
import { isStackOverflow, reasonOf } from '../syntax/faults';
import { isDialect } from '../syntax/languages';
import { type Application, isNodeTool } from './application/application';
import { filesOfPages, findFetched, placeOf, STARTS_APPLICATION } from './application/fetched';
import { Links } from './application/linker';
import { findRaces, type Globals, globalsOf } from './application/order';
import { findMentions, type Mention, type Mentions, takenBy } from './application/requests';
import { readCode } from './file/code';
import { readDefinition } from './file/definition';
import { rewrite, type RewrittenFile } from './file/rewrite';
import { checkStrictMode } from './file/strict-mode';
import { Obstacle } from './reasons';

/** An AMD file as the ES module that it would be. */
export interface Move extends RewrittenFile {
  analysis: Analysis;
  /** What each of its specifiers leads to. */
  edges: Map<string, ProjectEdge>;
}

export interface Verdicts {
  /** The files to rewrite, each after those that it depends on. */
  moves: Map<ProjectFile, Move>;
  /** A file whose obstacle is `strict` may be among the moves too. */
  obstacles: Map<ProjectFile, Obstacle>;
  /** All that is loaded without the plugin, given or not. */
  fetched: Map<ProjectFile, Obstacle>;
  mentions: Mentions;
}

interface Judging extends Verdicts {
  application: Application;
  links: Links;
  lookups: Map<ProjectFile, Mention>;
  ofPages: Set<ProjectFile | undefined>;
  globals: Map<ProjectFile, Globals>;
  /** Not every file that asks for a module may have been read. */
  seesPart: boolean;
}

/** Under some `interop` values a plain script is a module too, though it has not moved. */
export function isEsModule({ analysis: { format, shape, requests }, content }: ProjectFile): boolean {
  return (
    format.startsWith('esm') &&
    (content.options.interop === 'lenient' ||
      requests.length > 0 ||
      !!shape?.exports ||
      /\bexport\b/.test(content.source.text))
  );
}

export async function judge(
  application: Application,
  { assumeStrict, seesPart }: { assumeStrict?: boolean; seesPart: boolean },
): Promise<Verdicts> {
  const { project, files } = application;
  const { progress } = project;
  const mentions = await findMentions(application);
  const state: Judging = {
    application,
    mentions,
    seesPart,
    moves: new Map(),
    obstacles: new Map(),
    fetched: findFetched(application, mentions.list),
    links: new Links(application),
    lookups: new Map(mentions.list.filter(({ kind }) => kind === 'lookup').map(mention => [mention.file, mention])),
    ofPages: filesOfPages(application),
    globals: new Map(),
  };
  const { moves, obstacles } = state;
  const inputs = new Set(application.inputs.filter(file => !isEsModule(file)));
  progress.total = progress.done + inputs.size;
  async function judgeFile(file: ProjectFile, scripts: ProjectFile[]): Promise<void> {
    try {
      const { move, doubt } = await tryToMove(state, file, scripts);
      if (doubt) obstacles.set(file, doubt);
      if (!doubt || assumeStrict) moves.set(file, move);
    } catch (error) {
      moves.delete(file);
      obstacles.set(file, obstacleOf(error));
    }
  }
  for (const file of files) {
    state.links.markOf(file);
    if (!inputs.has(file)) continue;
    await judgeFile(file, []);
    progress.done++;
    await progress.pause();
  }

  const keep = (file: ProjectFile, obstacle: Obstacle): void => {
    if (moves.delete(file) || obstacles.get(file)?.code === 'strict') obstacles.set(file, obstacle);
  };
  const movable = [...inputs].filter(file => moves.has(file) || obstacles.get(file)?.code === 'strict');
  const scriptsOf = new Map<ProjectFile, Set<ProjectFile>>();
  for (const { readers, script, obstacles: racing } of findRaces(application, movable, state.globals)) {
    const waitsForStrict = script && readers.every(file => moves.has(file) || obstacles.get(file)?.code === 'strict');
    if (script && readers.every(file => moves.has(file))) for (const file of readers) addToSet(scriptsOf, file, script);
    else for (const [file, obstacle] of racing) if (moves.has(file) || !waitsForStrict) keep(file, obstacle);
  }
  for (const [file, scripts] of scriptsOf) if (moves.has(file)) await judgeFile(file, [...scripts]);
  for (const [file, obstacle] of findUnlinked(moves)) keep(file, obstacle);
  if (project.settings.parse.interop === 'typescript') {
    for (const file of files.toReversed()) {
      const obstacle = moves.has(file) && obstacleUnderTsc(state, file);
      if (obstacle) keep(file, obstacle);
    }
  }
  progress.report();
  return state;
}

function obstacleOf(error: unknown): Obstacle {
  if (error instanceof Obstacle) return error;
  if (isStackOverflow(error))
    return new Obstacle('syntax', "The code's nesting is too deep to analyse.", undefined, 'Flatten it.');
  if (!isLoaderError(error) || error.code === 'ES6_OPTIONS') throw error;
  const { line = 1, column = 1 } = error.details;
  return new Obstacle('syntax', `A module is strict, and refuses this: ${reasonOf(error).replace(/\.?$/, '.')}`, {
    line,
    column,
  });
}

/** `scripts` are to be imported too. */
async function tryToMove(
  state: Judging,
  file: ProjectFile,
  scripts: ProjectFile[],
): Promise<{ move: Move; doubt?: Obstacle }> {
  const { source } = file.content;
  const obstacle = obstacleOfKind(state, file) ?? obstacleInGraph(state, file);
  if (obstacle) throw obstacle;
  const { code, error } = readCode(source);
  if (!code) throw error;
  state.globals.set(file, globalsOf(code));
  const definition = readDefinition(code);
  if (error) throw error;
  if (definition.name !== undefined && definition.name !== file.id)
    throw new Obstacle('name', `It defines "${definition.name}", but its id is "${file.id}".`, definition.statement);
  const doubt = checkStrictMode(code);
  const rewritten = rewrite(
    definition,
    state.links.linkerFor(file, () => isValueTaken(state, file), scripts),
  );
  const analysis = await analyseResult(state, file, rewritten);
  return { move: { ...rewritten, analysis, edges: state.links.edges.get(file) ?? new Map() }, doubt };
}

function obstacleOfKind({ fetched }: Judging, file: ProjectFile): Obstacle | undefined {
  const { fault, source } = file.content;
  const { format, anonymous, defines = [] } = file.analysis;
  if (fault) return new Obstacle(fault.code === 'ES6_ENCODING' ? 'encoding' : 'syntax', fault.message, fault);
  if (format === 'commonjs') return new Obstacle('not-amd', 'It is CommonJS.');
  if (format !== 'amd') return new Obstacle('not-amd', 'It is a plain script, whose variables are globals.');
  if (isDialect(file.name)) return new Obstacle('not-amd', 'It calls define, but is not plain JavaScript.');
  if (!anonymous && !defines.length) return STARTS_APPLICATION;
  if (fetched.has(file) || source.invalidAt === undefined) return fetched.get(file);
  const message = 'The bytes here are not valid UTF-8, which a script tag overlooks and a module does not.';
  return new Obstacle('encoding', message, { start: source.invalidAt });
}

function obstacleInGraph({ application, links, lookups }: Judging, file: ProjectFile): Obstacle | undefined {
  const { cycles, askers, project } = application;
  const round = cycles.get(file)?.request;
  if (round) return new Obstacle('cycle', `"${round.specifier}" leads back to this file.`, round);
  const lookup = lookups.get(file);
  if (lookup) return new Obstacle('lookup', `${placeOf(lookup)} looks it up in RequireJS, and does not depend on it.`);
  const mark = links.markOf(file);
  if (mark !== 'none') {
    const message = `Its value ${mark === 'marked' ? 'has' : 'may have'} __esModule, which imports take for a module's exports.`;
    return new Obstacle('compiled', message, { start: Math.max(0, file.content.source.text.indexOf('__esModule')) });
  }

  const edges = askers.get(file) ?? [];
  const other = edges.find(edge => fileOf(edge) && edge.target?.id !== file.id);
  if (other) return new Obstacle('ids', `It is "${file.id}", and to ${askerAt(other)} it is "${other.target?.id}".`);
  // Under Babel's rules every importer gets what AMD gets, which does not change.
  const mayDiffer = ({ importer }: ProjectEdge): boolean =>
    project.settings.parse.interop !== 'babel' &&
    importer.analysis.format !== 'amd' &&
    !isNodeTool(application, importer);
  const taker = edges.find(edge => mayDiffer(edge) && takenBy(edge) === 'members');
  return (
    taker &&
    new Obstacle('importer', `${askerAt(taker)} takes members of its value, and would get only a default export.`)
  );
}

const askerAt = ({ importer, request }: ProjectEdge): string => `${shown(importer.url)}:${request.line}`;

function isValueTaken({ application, mentions, seesPart }: Judging, file: ProjectFile): boolean {
  const edges = application.askers.get(file) ?? [];
  if (!edges.length) return seesPart || mentions.computed.length > 0;
  return mentions.list.some(mention => mention.file === file) || edges.some(edge => takenBy(edge) !== 'nothing');
}

/** Under tsc's rules AMD gets an object with `default`, so a module can move only with all that take its value. */
function obstacleUnderTsc({ application, mentions, moves, ofPages }: Judging, file: ProjectFile): Obstacle | undefined {
  const edges = application.askers.get(file) ?? [];
  const followsSuit = (edge: ProjectEdge): boolean =>
    takenBy(edge) === 'default' || (moves.has(edge.importer) && !edge.request.lazy);
  const taker = edges.find(
    edge => takenBy(edge) !== 'nothing' && !(usesEsModuleInterop(file.content.options) && followsSuit(edge)),
  );
  const isForPage =
    moves.get(file)?.hasValue &&
    (!edges.length || ofPages.has(file) || mentions.list.some(mention => mention.file === file));
  if (!taker && !isForPage) return undefined;
  const message = `Under interop: 'typescript', ${taker ? askerAt(taker) : 'the page'} would get an object with "default".`;
  return new Obstacle(
    'importer',
    message,
    undefined,
    'Move it together with all that use it, under esModuleInterop, or by hand.',
  );
}

/** Links the results with one another: a default import of a file that moves must find that export. */
function findUnlinked(moves: Verdicts['moves']): [ProjectFile, Obstacle][] {
  const exportsDefault = ({ analysis }: Move): boolean => !!analysis.shape?.exports?.length;
  return [...moves.values()].flatMap(({ analysis, edges }) =>
    (analysis.shape?.imports ?? []).flatMap(([from, name]): [ProjectFile, Obstacle][] => {
      const edge = edges.get(analysis.requests[from]?.specifier ?? '');
      const file = edge && fileOf(edge);
      const move = file && moves.get(file);
      if (!move || name !== 'default' || exportsDefault(move)) return [];
      return [
        [
          file,
          new Obstacle('importer', `${askerAt(edge)} takes its value, and it has none.`, undefined, 'Return one.'),
        ],
      ];
    }),
  );
}

/** Reads the result as the plugin will. Its imports must be those that have been linked, and no others. */
async function analyseResult(
  { application }: Judging,
  { content }: ProjectFile,
  rewritten: RewrittenFile,
): Promise<Analysis> {
  const { text, specifiers } = rewritten;
  const options = { ...content.options, checkRegExps: false, babel: undefined, targets: undefined };
  try {
    const analysis = analyse(await runTask(parse({ ...content.source, text }, options, application.project.services)));
    const imported = analysis.requests.filter(({ lazy }) => !lazy).map(({ specifier }) => specifier);
    if (analysis.format.startsWith('esm') && imported.join() === [...new Set(specifiers)].join()) return analysis;
    throw new Obstacle(
      'syntax',
      'As a module it would not have the same dependencies.',
      undefined,
      'Rewrite it by hand.',
    );
  } catch (error) {
    if (!isLoaderError(error)) throw error;
    throw new Obstacle(
      'syntax',
      `As a module it would not parse: ${reasonOf(error)}`,
      undefined,
      'Rewrite it by hand.',
    );
  }
}
