// Which modules Rollup gets. Every other file keeps its own record, and to Rollup is external.
import { isPluginOrBuiltIn } from '../../loader/ids';
import type { BundledFile } from '../layer';
import { isStaticLink, type Link } from './links';
import type { Program } from './program';
import { depthFirst, predecessors } from './traverse';

/** The ids of the packages' ES modules that would mean the same in a chunk. */
export function findMergeable(program: Program): Set<string> {
  const waiting = waitingModules(program);
  const whole = wholeModules(program);
  const stubs = stubbedResources(program);
  const isMergeable = (file: BundledFile): boolean =>
    !!file.content.facts?.text &&
    !file.erasedImports &&
    !whole.has(file.id) &&
    !waiting.has(file.id) &&
    !stubs.has(file.id) &&
    !!program.exportsOf(file.id) &&
    hasPlainRequests(file) &&
    program.linksOf(file.id).every(link => isPlainLink(link, program));
  return new Set([...program.files.values()].filter(isMergeable).map(({ id }) => id));
}

/**
 * A package stays as it is, with the id of each file, where the profile or the application asks for all of it: by
 * `include`, from AMD or CommonJS, or as a namespace that escapes. So does all that some other bundle's files import.
 */
function wholeModules({ layers, files, holdersOf, linksOf }: Program): Set<string> {
  const isInPackage = (id: string): boolean => !!files.get(id)?.package;
  const asksForAll = ({ edge, takesAll }: Link): boolean =>
    takesAll && !edge.importer.package && edge.request.lazy !== 'import';
  const links = [...files.keys()].flatMap(id => linksOf(id).filter(link => asksForAll(link) || !holdersOf(id).length));
  const elsewhere = [...files.keys()].filter(id => !holdersOf(id).length);
  const asked = [...layers.flatMap(({ roots }) => [...roots]), ...links.map(({ id }) => id), ...elsewhere];
  const idsInPackages = (id: string): string[] =>
    linksOf(id)
      .map(link => link.id)
      .filter(isInPackage);
  return new Set(depthFirst(asked.filter(isInPackage), idsInPackages).entered);
}

/** Those with top-level await, and their importers. In a chunk their neighbours would wait with them. */
function waitingModules({ files, linksOf }: Program): Set<string> {
  const importersOf = predecessors(files.keys(), id =>
    linksOf(id)
      .filter(isStaticLink)
      .map(link => link.id),
  );
  const awaiting = [...files.values()].filter(({ analysis }) => analysis.shape?.async).map(({ id }) => id);
  return new Set(depthFirst(awaiting, importersOf).entered);
}

function stubbedResources({ layers }: Program): Set<string> {
  const profiles = layers.flatMap(({ config }) => [config, ...(config.modules ?? [])]);
  return new Set(profiles.flatMap(({ stubModules = [] }) => stubModules).map(id => id.slice(id.indexOf('!') + 1)));
}

/** Rollup knows no `require([…])`, and takes one specifier for one module, whatever its `type`. */
function hasPlainRequests({ analysis: { requests } }: BundledFile): boolean {
  const types = new Map(requests.map(({ specifier, type }) => [specifier, type]));
  return requests.every(({ specifier, type, lazy }) => types.get(specifier) === type && (!lazy || lazy === 'import'));
}

function isPlainLink(link: Link, { files, exportsOf, passesNamespace }: Program): boolean {
  const { edge, id, names } = link;
  // `module` and `text!./view.html` mean something else to each importer.
  if (isPluginOrBuiltIn(id)) return false;
  // Rollup would make that a plain call.
  if (passesNamespace(link)) return false;
  // What `import()` makes of CommonJS is up to the importer's record.
  if (!isStaticLink(link))
    return edge.importer.moduleType !== 'module' || files.get(id)?.analysis.format !== 'commonjs';
  // A missing export is the runtime's to warn of, and to stand in for.
  const exported = exportsOf(id);
  return !exported || names.every(name => exported.has(name));
}
