// Our graph as a Rollup plugin. Rollup resolves and reads nothing itself, and knows each module only by a short key.
import type { Plugin, ResolveIdResult } from 'rollup';
import { addToList } from '../../common/maps';
import { literal } from '../../common/text';
import { idOfTarget } from '../../graph/edges';
import type { FileEdge } from '../../graph/types';
import type { ImportedName } from '../../runtime/record';
import type { BundledCode, BundledFile } from '../layer';
import type { Entry } from './entries';
import { isStaticLink, type Link } from './links';
import type { Program } from './program';
import { depthFirst } from './traverse';

/** What Rollup is asked to do. */
export interface Job {
  program: Program;
  /** The ids of the modules that it gets. */
  merged: Set<string>;
  /** In the order in which the program first runs them. */
  entries: Entry[];
  hasEffects(id: string): boolean;
}

/** What a key stands for. */
export type Meaning =
  | { kind: 'module'; file: BundledFile }
  | { kind: 'entry'; entry: Entry; code: string }
  /** Re-exports, in the place of a barrel that is passed by, or of an external module under `export *`. */
  | { kind: 'relay'; code: string }
  /** `asNode`: the default export of this CommonJS is `module.exports`. */
  | { kind: 'external'; id: string; edge: FileEdge<BundledCode>; asNode: boolean };

interface RollupInput {
  plugin: Plugin;
  entryKeys: string[];
  meanings: Map<string, Meaning>;
}

type Renaming = [there: ImportedName, here: string];

/** With no names, it still imports the module. */
function reExport(names: Renaming[], key: string): string {
  const clauses = names.map(([there, here]) =>
    typeof there === 'string' ? `{${literal(there)} as ${literal(here)}}` : `* as ${literal(here)}`,
  );
  return `import ${literal(key)};${clauses.map(clause => `export ${clause} from ${literal(key)};`).join('')}`;
}

const sameNames = (names: Iterable<string>): Renaming[] => [...names].map(name => [name, name]);

class Keys {
  readonly meanings = new Map<string, Meaning>();
  private readonly known = new Map<string, string>();

  constructor(private readonly job: Job) {}

  ofEntry(entry: Entry): string {
    const exports = reExport(sameNames(entry.names), this.ofModule(entry.id));
    const effects = new Set(effectsUnder(entry, this.job).map(({ edge }) => reExport([], this.ofTarget(edge))));
    return this.add({ kind: 'entry', entry, code: exports + [...effects].join('') });
  }

  /** What an import in one of Rollup's modules leads to. */
  ofImport(edge: FileEdge<BundledCode>): string {
    const { pruned, importer } = edge;
    if (pruned) {
      const namesByEdge = new Map<FileEdge<BundledCode>, Renaming[]>();
      for (const [here, shortcut] of pruned.shortcuts) addToList(namesByEdge, shortcut.edge, [shortcut.name, here]);
      const lines = pruned.edges.map(direct => reExport(namesByEdge.get(direct) ?? [], this.ofTarget(direct)));
      return this.add({ kind: 'relay', code: lines.join('\n') });
    }
    const id = targetIdOf(edge);
    const isStar = importer.analysis.shape?.stars?.some(from => importer.edges[from] === edge);
    if (!isStar || this.job.merged.has(id)) return this.ofTarget(edge);
    // Rollup would guess that such a module has every name.
    const names = sameNames(this.job.program.exportsOf(id) ?? []);
    return this.add({ kind: 'relay', code: reExport(names, this.ofTarget(edge)) });
  }

  ofExternal(edge: FileEdge<BundledCode>): string {
    const id = targetIdOf(edge);
    const isCommonJs = this.job.program.files.get(id)?.analysis.format === 'commonjs';
    const asNode = isCommonJs && edge.importer.moduleType === 'module';
    return this.add({ kind: 'external', id, edge, asNode }, `external ${asNode} ${id}`);
  }

  private ofTarget(edge: FileEdge<BundledCode>): string {
    const id = targetIdOf(edge);
    return this.job.merged.has(id) ? this.ofModule(id) : this.ofExternal(edge);
  }

  private ofModule(id: string): string {
    const file = this.job.program.files.get(id);
    if (!file) throw new Error(`Expected a file for ${id}.`);
    return this.add({ kind: 'module', file }, `module ${id}`);
  }

  /** Two meanings with one `identity` get one key. */
  private add(meaning: Meaning, identity?: string): string {
    const known = identity && this.known.get(identity);
    if (known) return known;
    const key = `m${this.meanings.size}`;
    this.meanings.set(key, meaning);
    if (identity) this.known.set(identity, key);
    return key;
  }
}

/** Rollup drops an unused module that has no effects, along with all that it imports. What has some runs live, so it stays. */
function effectsUnder(entry: Entry, { program, merged, hasEffects }: Job): Link[] {
  const importsOf = (id: string): Link[] => (merged.has(id) ? program.linksOf(id).filter(isStaticLink) : []);
  const { entered } = depthFirst([entry.id], id => importsOf(id).map(link => link.id));
  return entered.flatMap(id => (hasEffects(id) ? [] : importsOf(id).filter(link => hasEffects(link.id))));
}

function targetIdOf({ target, request, importer }: FileEdge<BundledCode>): string {
  if (!target) throw new Error(`Expected "${request.specifier}" of ${importer.id} to be resolved.`);
  return idOfTarget(target);
}

function mayHaveEffects(meaning: Meaning | undefined, { hasEffects }: Job): boolean {
  if (meaning?.kind === 'module') return hasEffects(meaning.file.id);
  return meaning?.kind !== 'external' || hasEffects(meaning.id);
}

export function rollupInput(job: Job): RollupInput {
  const keys = new Keys(job);
  const { meanings } = keys;
  const entryKeys = job.entries.map(entry => keys.ofEntry(entry));

  function resolved(key: string): ResolveIdResult {
    const meaning = meanings.get(key);
    return { id: key, external: meaning?.kind === 'external', moduleSideEffects: mayHaveEffects(meaning, job) };
  }
  /** Of each module, what its static and its lazy specifiers lead to. */
  const imports = new Map<string | undefined, Map<string, string>>();
  const lazyImports = new Map<string, Map<string, string>>();
  // All keys are given now, because Rollup asks in no fixed order, and they end up in the output. The loop sees new ones.
  for (const [key, meaning] of meanings) {
    if (meaning.kind !== 'module') continue;
    const edges = meaning.file.edges.filter(({ target }) => target && target.kind !== 'missing');
    const lazyEdges = edges.filter(({ request }) => request.lazy);
    const staticEdges = edges.filter(({ request }) => !request.lazy);
    imports.set(key, new Map(staticEdges.map(edge => [edge.request.specifier, keys.ofImport(edge)])));
    lazyImports.set(key, new Map(lazyEdges.map(edge => [edge.request.specifier, keys.ofExternal(edge)])));
  }

  const plugin: Plugin = {
    name: 'requirejs-es6',
    // Entries and relays are written with keys.
    resolveId: (specifier, importer) => resolved(imports.get(importer)?.get(specifier) ?? specifier),
    resolveDynamicImport(specifier, importer) {
      const key = lazyImports.get(importer)?.get(String(specifier));
      return key ? resolved(key) : { id: String(specifier), external: true };
    },
    load(key) {
      const meaning = meanings.get(key);
      if (!meaning || meaning.kind === 'external') throw new Error(`Expected "${key}" to be one of the modules.`);
      return meaning.kind === 'module' ? meaning.file.content.facts?.text?.edits.apply(false).code : meaning.code;
    },
  };
  return { plugin, entryKeys, meanings };
}
