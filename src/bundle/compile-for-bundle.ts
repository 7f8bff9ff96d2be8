// Compiles a file into syntax that r.js can read. Babel runs only where the file does not have that already.
import { compile, type Compiled, type CompileJob } from '../formats/compile';
import { analyse, parse } from '../formats/formats';
import { isScript } from '../formats/kinds';
import { isDialect } from '../formats/languages';
import type { Code, CompileServices, EmitPlan, ParseOptions, Source } from '../formats/types';
import type { Opened } from '../graph/types';
import { assetsOf, embedded } from '../hosts/node/assets';
import { readSource } from '../hosts/node/host';
import { parsesAs } from '../hosts/node/readable';
import type { Settings } from '../options/settings';
import { printWay } from '../options/verbose';
import { type BuildConfig, type Edition, readableEdition } from '../requirejs/profile';
import { isStyleType } from '../resolve/file-ids';
import type { Location } from '../resolve/types';
import { own } from '../common/objects';
import type { Task } from '../common/task';
import { applyHas, applyPragmas } from './pragmas';

interface Tools {
  config: BuildConfig;
  settings: Settings;
  services: CompileServices;
  /** What earlier layers have compiled. */
  compiled: Map<string, Compiled>;
}

function sourceOf(location: Location, { config, settings }: Tools): Source {
  const { id, name, type, url } = location;
  const text = own(config.rawText, id);
  const source = text === undefined ? readSource(location, settings) : { id, name, type, url, text };
  return type ? source : { ...source, text: applyHas(applyPragmas(source.text, url, config), config) };
}

function* compileWithin(edition: Edition | undefined, job: CompileJob, services: CompileServices): Task<Compiled> {
  if (!edition) return yield* compile(job, services);
  // Where Babel will run anyway, once is enough.
  if (!isDialect(job.source.name)) {
    const compiled = yield* compile(job, services);
    const { code } = compiled.code;
    if (parsesAs(edition, isScript(compiled.analysis.format) ? code : `(${code})`)) return compiled;
  }
  return yield* compile({ ...job, options: { ...job.options, level: edition, checkRegExps: false } }, services);
}

/** A page that loads a bundle may well lack node_modules, so a package's sheet takes its images and fonts along. */
function* assetsToEmbed(
  location: Location,
  { source, options }: Omit<CompileJob, 'plan'>,
  services: CompileServices,
): Task<EmitPlan['assets']> {
  if (!location.package || !isStyleType(location.type)) return undefined;
  return embedded(assetsOf(location.url, analyse(yield* parse(source, options, services)).assets));
}

export function* compileForBundle(
  tools: Tools,
  location: Location,
  parseOptions: ParseOptions,
  erasedImports?: EmitPlan['erasedImports'],
): Task<Opened<Code>> {
  const { config, settings, services } = tools;
  const started = performance.now();
  const edition = readableEdition(config);
  const source = sourceOf(location, tools);
  const options = { ...parseOptions, checkRegExps: true };
  const runsAtLoad = Object.values(config.shim ?? {}).some(shim => shim?.deps?.includes(location.id));
  const plan: EmitPlan = {
    pluginId: settings.pluginId,
    maps: options.maps,
    es5Form: edition === 5,
    storage: { kind: 'bundle', namespace: config.namespace, runsAtLoad },
    erasedImports,
    assets: yield* assetsToEmbed(location, { source, options }, services),
  };

  const key = JSON.stringify([source.id, source.url, options, plan, settings.babelKey, edition]) + source.text;
  const compiled = tools.compiled.get(key) ?? (yield* compileWithin(edition, { source, options, plan }, services));
  tools.compiled.set(key, compiled);
  const { analysis, code } = compiled;
  printWay(settings, { id: source.id, analysis }, { milliseconds: performance.now() - started });
  return { analysis, content: code };
}
