// Which modules Rollup gets. Every other file keeps its own record, and to Rollup is external.
import { depthFirst } from '../../common/traverse';
import { linkingOf } from '../../formats/linking';
import { hasLoneDefault } from '../../graph/exports';
import { isPluginOrBuiltIn } from '../../loader/ids';
import { AMD_VALUE } from '../../runtime/record';
import type { BundledFile } from '../layer';
import { idsOf, isStar, isStaticLink, type Link } from './links';
import { anyUsesThis, passesNamespace, type Program } from './program';

/** The ids of the ES modules that would mean the same in a chunk. */
export function findMergeable(program: Program): Set<string> {
  const { files, layersOf, exportsOf, linksOf, isInCycle, isWaiting } = program;
  const apart = new Set([...wholePackages(program), ...stubbedResources(program), ...restingPlaces(program)]);
  const isMergeable = (file: BundledFile): boolean =>
    !!file.content.facts?.text &&
    !file.erasedImports &&
    !apart.has(file.id) &&
    // In a chunk its neighbours would wait with it.
    !isWaiting(file.id) &&
    // Compiled AMD goes round a cycle as RequireJS does.
    (linkingOf(file.analysis).bindsNames || !isInCycle(file.id)) &&
    layersOf(file.id).length > 0 &&
    !!exportsOf(file.id) &&
    hasPlainRequests(file) &&
    linksOf(file.id).every(link => isPlainLink(link, program));
  return new Set([...files.values()].filter(isMergeable).map(({ id }) => id));
}

/**
 * A package stays as it is, with the id of each file, where the profile or the application asks for all of it: by
 * `include`, from AMD or CommonJS, or as a namespace that escapes. So does all that some other bundle's files import.
 */
function wholePackages({ layers, files, links, layersOf, linksOf }: Program): string[] {
  const isInPackage = (id: string): boolean => !!files.get(id)?.package;
  function asksForAll({ edge, takesAll }: Link): boolean {
    const { importer, request } = edge;
    const isShakenStar = isStar(edge) && !!importer.content.facts?.text && linkingOf(importer.analysis).bindsNames;
    return takesAll && !importer.package && request.lazy !== 'import' && !isShakenStar;
  }
  const elsewhere = [...files.keys()].filter(id => !layersOf(id).length);
  const asked = [
    ...layers.flatMap(({ roots }) => [...roots]),
    ...idsOf([...links.filter(asksForAll), ...elsewhere.flatMap(linksOf)]),
    ...elsewhere,
  ];
  return depthFirst(asked.filter(isInPackage), id => idsOf(linksOf(id)).filter(isInPackage)).entered;
}

function stubbedResources({ layers }: Program): string[] {
  const profiles = layers.flatMap(({ config }) => [config, ...(config.modules ?? [])]);
  return profiles.flatMap(({ stubModules = [] }) => stubModules).map(id => id.slice(id.indexOf('!') + 1));
}

/**
 * Rollup makes a namespace a plain object, once its module has run. The application could tell that in a cycle, beside
 * the namespace that the runtime makes, or by `this`. A package was written for bundlers, and does not mind.
 */
export function observedNamespaces(program: Program, merged: Set<string>): string[] {
  const { layers, files, links, exportsOf, isInCycle } = program;
  const takers = links.filter(({ id, edge, takesAll }) => takesAll && !isStar(edge) && !files.get(id)?.package);
  const isRollups = (link: Link): boolean => isStaticLink(link) && merged.has(link.edge.importer.id);
  const madeByRuntime = new Set([
    ...layers.flatMap(({ roots }) => [...roots]),
    ...idsOf(takers.filter(link => !isRollups(link) && (!isStaticLink(link) || link.edge.importer.content.facts))),
  ]);
  return idsOf(takers.filter(isRollups)).filter(
    id => merged.has(id) && (isInCycle(id) || madeByRuntime.has(id) || anyUsesThis(files.get(id), exportsOf(id) ?? [])),
  );
}

/** Whoever has the value of compiled AMD may replace a member, as a stub does, and its importers must see that. */
export function exposedValues({ links, bindsNames }: Program, merged: Set<string>, named: string[]): string[] {
  const exposed = new Set([...named, ...idsOf(links.filter(({ edge, takesAll }) => takesAll && !isStar(edge)))]);
  const imported = idsOf(links.filter(({ edge }) => merged.has(edge.importer.id)));
  return imported.filter(id => merged.has(id) && !bindsNames(id) && exposed.has(id));
}

/** Rollup recurses, so a longer chain of imports would overflow its stack. */
const LONGEST_CHAIN = 400;

/** One module in so many of each long chain. */
function restingPlaces({ files, importsOf }: Program): string[] {
  const heights = new Map<string, number>();
  for (const id of depthFirst(files.keys(), importsOf).left) {
    const highest = importsOf(id).reduce((most, other) => Math.max(most, heights.get(other) ?? 0), 0);
    heights.set(id, (highest + 1) % LONGEST_CHAIN);
  }
  return [...heights].flatMap(([id, height]) => (height ? [] : id));
}

/** Rollup knows neither `require([…])` nor `import x = require()`, and takes one specifier for one module. */
function hasPlainRequests({ analysis: { requests, shape } }: BundledFile): boolean {
  const types = new Map(requests.map(({ specifier, type }) => [specifier, type]));
  return (
    requests.every(({ specifier, type, lazy }) => types.get(specifier) === type && (!lazy || lazy === 'import')) &&
    ![...(shape?.imports ?? []), ...(shape?.forwards ?? [])].some(([, name]) => name === AMD_VALUE)
  );
}

function isPlainLink(link: Link, program: Program): boolean {
  const { edge, id, names } = link;
  const { importer } = edge;
  // `module` and `text!./view.html` mean something else to each importer.
  if (isPluginOrBuiltIn(id) || passesNamespace(link, program)) return false;
  // What `import()` makes of CommonJS is up to the importer's record.
  if (!isStaticLink(link))
    return importer.moduleType !== 'module' || program.files.get(id)?.analysis.format !== 'commonjs';
  const target = program.files.get(id);
  if (target && !linkingOf(target.analysis).bindsNames) {
    // What compiled AMD has for a namespace is the exporter's value, which may be its default export.
    const usesValue = link.takesAll || link.members.length > 0;
    if (hasLoneDefault(target) ? usesValue : link.takesAll && !isStar(edge)) return false;
  }
  // A missing export is the runtime's to warn of, and to replace.
  const exported = program.exportsOf(id);
  return !exported || names.every(name => exported.has(name));
}
