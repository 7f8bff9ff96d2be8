// Compiles a file into syntax that r.js can read. Babel runs only where the file does not have that already.
import { own } from '../common/objects';
import type { Task } from '../common/task';
import type { CompileJob } from '../formats/compile';
import { isModule } from '../formats/esm/module';
import { findThisUses } from '../formats/esm/uses';
import { analyse, emit, parse } from '../formats/formats';
import { isScript } from '../formats/kinds';
import { isDialect } from '../syntax/languages';
import type { Source } from '../syntax/types';
import type { CompileServices } from '../transpile/types';
import type { Code, EmitPlan, ParseOptions } from '../formats/types';
import type { Opened } from '../graph/types';
import { readSource } from '../hosts/node/host';
import { parsesAs } from '../hosts/node/readable';
import type { Settings } from '../options/settings';
import { printWay } from '../options/verbose';
import { type BuildConfig, type Edition, type PackageCode, readableEdition } from '../requirejs/optimizer/profile';
import type { Location } from '../resolve/types';
import { withNamedRecord } from './converted';
import { applyHas, applyPragmas } from './pragmas';
import { factsOf, type ModuleFacts } from './shake/facts';

export interface BundledCode extends Code {
  /** Of an ES module, in a build that shakes. */
  facts?: ModuleFacts;
  /** Of a chunk: the code of each of its modules. */
  packageCode?: PackageCode[];
}

interface BundleCompiler {
  config: BuildConfig;
  settings: Settings;
  services: CompileServices;
  /** What earlier layers have compiled. */
  compiled: Map<string, Opened<BundledCode>>;
}

function sourceOf(location: Location, { config, settings }: BundleCompiler): Source {
  const { id, name, type, url } = location;
  const text = own(config.rawText, id);
  const source = text === undefined ? readSource(location, settings) : { id, name, type, url, text };
  return type ? source : { ...source, text: applyHas(applyPragmas(withNamedRecord(source), url, config), config) };
}

function* compileOnce({ source, options, plan }: CompileJob, tools: BundleCompiler): Task<Opened<BundledCode>> {
  const { config, settings, services } = tools;
  const parsed = yield* parse(source, options, services);
  const analysis = analyse(parsed);
  let facts: ModuleFacts | undefined;
  if (config.es6Build && isModule(parsed)) {
    const mergesAll = settings.options.treeShake === 'all';
    facts = factsOf(parsed, mergesAll);
    if (mergesAll) analysis.thisUses ??= findThisUses(parsed);
  }
  return { analysis, content: { ...(yield* emit(parsed, plan, services)), facts } };
}

function* compileWithin(
  edition: Edition | undefined,
  job: CompileJob,
  tools: BundleCompiler,
): Task<Opened<BundledCode>> {
  if (!edition) return yield* compileOnce(job, tools);
  // Where Babel will run anyway, once is enough.
  if (!isDialect(job.source.name)) {
    const compiled = yield* compileOnce(job, tools);
    const { code } = compiled.content;
    if (parsesAs(edition, isScript(compiled.analysis.format) ? code : `(${code})`)) return compiled;
  }
  return yield* compileOnce({ ...job, options: { ...job.options, level: edition, checkRegExps: false } }, tools);
}

export function* compileForBundle(
  tools: BundleCompiler,
  location: Location,
  parseOptions: ParseOptions,
  erasedImports?: EmitPlan['erasedImports'],
): Task<Opened<BundledCode>> {
  const { config, settings } = tools;
  const started = performance.now();
  const edition = readableEdition(config);
  const source = sourceOf(location, tools);
  const options = { ...parseOptions, checkRegExps: true, inWorker: !!config.es6Worker };
  const runsAtLoad = Object.values(config.shim ?? {}).some(shim => shim?.deps?.includes(location.id));
  const plan: EmitPlan = {
    pluginId: settings.pluginId,
    maps: options.maps,
    es5Form: edition === 5,
    nativeModules: settings.options.nativeModules ?? [],
    storage: { kind: 'bundle', namespace: config.namespace, runsAtLoad },
    erasedImports,
    takesUrls: true,
  };

  const key = JSON.stringify([source.id, source.url, options, plan, settings.babelKey, edition]) + source.text;
  const compiled = tools.compiled.get(key) ?? (yield* compileWithin(edition, { source, options, plan }, tools));
  tools.compiled.set(key, compiled);
  printWay(settings, { id: source.id, analysis: compiled.analysis }, { milliseconds: performance.now() - started });
  return compiled;
}
