// Has Rollup shake some modules and hoist what is left into one scope. It resolves and reads nothing itself, and knows
// each module only by a short key. Each module starts with a mark, by which its code is found in the output.
import { createRequire } from 'node:module';
import type { OutputChunk, Plugin, ResolveIdResult, RollupError } from 'rollup';
import { addToList } from '../../common/maps';
import { literal } from '../../common/text';
import { depthFirst } from '../../common/traverse';
import { linkingOf } from '../../formats/linking';
import { idOfTarget } from '../../graph/edges';
import { loaderError, messageOf } from '../../runtime/errors';
import type { ImportedName } from '../../runtime/record';
import type { BundledFile } from '../layer';
import type { ChunkEntry } from './entries';
import type { BundledEdge } from './links';
import type { Program } from './program';

/** What Rollup is asked to do. */
export interface RollupJob {
  program: Program;
  /** The ids of the modules that it gets. */
  merged: Set<string>;
  /** In the order in which the program first runs them. */
  entries: ChunkEntry[];
}

/** A module that keeps its own record. */
export interface External {
  key: string;
  id: string;
  edge: BundledEdge;
  /** As in Node, the default export of this CommonJS is `module.exports`. */
  asNode: boolean;
}

/** What Rollup reads. A relay re-exports, in the place of a pruned barrel or of an external under `export *`. */
export interface InputModule {
  /** For a relay, the file that imports it. */
  file: BundledFile;
  relay?: string;
}

export interface RollupOutput {
  chunk: OutputChunk;
  modules: Map<string, InputModule>;
  externals: Map<string, External>;
}

/** The function that marks call, each with its module's key. */
export const MARK = 'es6$module';

/** What the output calls an entry's export. */
export const outputName = (entryIndex: number, nameIndex: number): string => `es6$${entryIndex}_${nameIndex}`;

const ROOT_KEY = 'root';

type Renaming = [there: ImportedName, here: string];

/** With no names, it still imports the module. */
function reExport(names: Renaming[], key: string): string {
  const clauses = names.map(([there, here]) =>
    typeof there === 'string' ? `{${literal(there)} as ${literal(here)}}` : `* as ${literal(here)}`,
  );
  return `import ${literal(key)};${clauses.map(clause => `export ${clause} from ${literal(key)};`).join('')}`;
}

function targetIdOf({ target, request, importer }: BundledEdge): string {
  if (!target) throw new Error(`Expected "${request.specifier}" of ${importer.id} to be resolved.`);
  return idOfTarget(target);
}

class Keys {
  readonly modules = new Map<string, InputModule>();
  readonly externals = new Map<string, External>();
  private readonly known = new Map<string, string>();

  constructor(private readonly job: RollupJob) {}

  ofModule(id: string): string {
    const file = this.job.program.files.get(id);
    if (!file) throw new Error(`Expected a file for ${id}.`);
    const key = this.known.get(`module ${id}`) ?? this.addModule({ file });
    this.known.set(`module ${id}`, key);
    return key;
  }

  /** What a static import leads to. */
  ofImport(edge: BundledEdge): string {
    const { pruned, importer: file } = edge;
    // Compiled AMD gets one object for a pruned barrel.
    if (pruned && linkingOf(file.analysis).bindsNames) {
      const namesByEdge = new Map<BundledEdge, Renaming[]>();
      for (const [here, shortcut] of pruned.shortcuts) addToList(namesByEdge, shortcut.edge, [shortcut.name, here]);
      const lines = pruned.edges.map(direct => reExport(namesByEdge.get(direct) ?? [], this.ofTarget(direct)));
      return this.addModule({ file, relay: lines.join('') });
    }
    const id = targetIdOf(edge);
    const isUnderStar = file.analysis.shape?.stars?.some(from => file.edges[from] === edge);
    if (!isUnderStar || this.job.merged.has(id)) return this.ofTarget(edge);
    // Rollup would guess that such a module has every name.
    const names = [...(this.job.program.exportsOf(id) ?? [])].map((name): Renaming => [name, name]);
    return this.addModule({ file, relay: reExport(names, this.ofExternal(edge)) });
  }

  ofExternal(edge: BundledEdge): string {
    const id = targetIdOf(edge);
    const asNode =
      this.job.program.files.get(id)?.analysis.format === 'commonjs' && edge.importer.moduleType === 'module';
    const identity = `external ${asNode} ${!!edge.request.lazy} ${edge.pruned?.subsetId ?? id}`;
    const key = this.known.get(identity) ?? `e${this.externals.size}`;
    this.known.set(identity, key);
    if (!this.externals.has(key)) this.externals.set(key, { key, id, edge, asNode });
    return key;
  }

  private ofTarget(edge: BundledEdge): string {
    const id = targetIdOf(edge);
    return this.job.merged.has(id) ? this.ofModule(id) : this.ofExternal(edge);
  }

  private addModule(module: InputModule): string {
    const key = `m${this.modules.size}`;
    this.modules.set(key, module);
    return key;
  }
}

/** Rollup would drop an unused module that has no effects, along with all that it imports. So the root imports those too. */
function rootText({ program, merged, entries }: RollupJob, keys: Keys): string {
  const exports = entries.map(({ id, names }, entryIndex) =>
    reExport(
      names.map((name, nameIndex) => [name, outputName(entryIndex, nameIndex)]),
      keys.ofModule(id),
    ),
  );
  const ids = entries.map(({ id }) => id);
  const reached = depthFirst(ids, id => program.importsOf(id).filter(other => merged.has(other))).entered;
  return [...exports, ...reached.filter(program.hasEffects).map(id => reExport([], keys.ofModule(id)))].join('\n');
}

function graphAsPlugin(job: RollupJob, keys: Keys): Plugin {
  const { modules, externals } = keys;
  const root = rootText(job, keys);
  /** Of each module, the keys that its static and its lazy specifiers lead to. */
  const imports = new Map<string | undefined, Map<string, string>>();
  const lazyImports = new Map<string, Map<string, string>>();
  // All keys are given now, because Rollup asks in no fixed order, and they end up in the output. The loop sees new ones.
  for (const [key, { file, relay }] of modules) {
    if (relay !== undefined) continue;
    const edges = file.edges.filter(({ target }) => target && target.kind !== 'missing');
    const lazyEdges = edges.filter(({ request }) => request.lazy);
    const staticEdges = edges.filter(({ request }) => !request.lazy);
    imports.set(key, new Map(staticEdges.map(edge => [edge.request.specifier, keys.ofImport(edge)])));
    lazyImports.set(key, new Map(lazyEdges.map(edge => [edge.request.specifier, keys.ofExternal(edge)])));
  }

  function resolved(key: string): ResolveIdResult {
    const module = modules.get(key);
    const hasEffects = module ? module.relay === undefined && job.program.hasEffects(module.file.id) : key === ROOT_KEY;
    return { id: key, external: externals.has(key), moduleSideEffects: hasEffects };
  }
  return {
    name: 'requirejs-es6',
    // The root and the relays are written with keys.
    resolveId: (specifier, importer) => resolved(imports.get(importer)?.get(specifier) ?? specifier),
    resolveDynamicImport(specifier, importer) {
      const key = lazyImports.get(importer)?.get(String(specifier));
      return { id: key ?? String(specifier), external: true };
    },
    load(key) {
      const module = modules.get(key);
      if (!module) return root;
      return `${MARK}(${literal(key)});\n${module.relay ?? module.file.content.facts?.text?.edits.apply(false).code}`;
    },
  };
}

/** Some of the code is in an old syntax on purpose, so no newer may be added. */
export const isLowered = ({ program, merged }: RollupJob): boolean =>
  [...merged].some(id => program.files.get(id)?.content.facts?.text?.isLowered);

export async function runRollup(job: RollupJob, withMap: boolean): Promise<RollupOutput> {
  // Loaded only when there is something to shake.
  const { rollup } = createRequire(__filename)('rollup') as typeof import('rollup');
  const keys = new Keys(job);
  const plugins = [graphAsPlugin(job, keys)];
  try {
    // Its warnings are about code that runs as it would live.
    const build = await rollup({ input: ROOT_KEY, plugins, makeAbsoluteExternalsRelative: false, logLevel: 'silent' });
    const { output } = await build.generate({
      generatedCode: isLowered(job) ? 'es5' : 'es2015',
      // A record names a module by an id, which implies its type.
      externalImportAttributes: false,
      sourcemap: withMap && 'hidden',
      sourcemapExcludeSources: true,
    });
    return { chunk: output[0], modules: keys.modules, externals: keys.externals };
  } catch (error) {
    throw explain(error, keys.modules);
  }
}

function explain(error: unknown, modules: Map<string, InputModule>): Error {
  const { id: key = '', loc }: RollupError = Object(error);
  const url = modules.get(key)?.file.url;
  // The mark has a line of its own.
  const line = loc && loc.line - 1;
  const place = url ? `${url}${line ? `:${line}` : ''}` : 'The modules';
  const advice = 'Set treeShake: false in the options of the plugin to keep every module whole.';
  const message = `${place} cannot be shaken. Rollup says: ${messageOf(error)}\n${advice}`;
  return loaderError('ES6_BUILD', message, { url, line }, error);
}
