// Under `treeShake: 'all'`, the modules that keep their ids though no file of the program takes all of them.
import { parseResource } from '../../common/resource';
import type { Layer } from '../layer';
import { requestsOf } from '../left-out';
import { idsOf } from './links';
import type { Program } from './program';

/** `es6!cart`, and `lazy!cart` too: what another plugin will do with its resource in the page is not known. */
function withoutPlugins(specifier: string): string {
  const parsed = parseResource(specifier);
  return parsed ? withoutPlugins(parsed.resource) : specifier;
}

function namesInProfile({ config }: Layer): string[] {
  const lists = [config, ...(config.modules ?? [])].flatMap(profile => [
    profile.name,
    profile.include,
    profile.insertRequire,
  ]);
  const shimmed = Object.values(config.shim ?? {}).map(shim => shim?.deps);
  return [...lists, config.deps, ...shimmed].flatMap(names => names ?? []);
}

/** r.js asks the plugin neither for what it has traced already, nor for what a nested `require` names. */
function namedIn(layer: Layer): string[] {
  const { optimizer, module, naming, reader, aliases, files } = layer;
  function idOf(specifier: string, parentId?: string): string {
    const id = naming.resolve(withoutPlugins(specifier), parentId);
    return reader.graph.secondIds.get(id) ?? id;
  }
  const byAmd = optimizer
    .filesExcept(module.uri)
    .flatMap(file => requestsOf(file).map(({ specifier, parentId = file.id }) => idOf(specifier, parentId)));
  const byRequire = files.flatMap(({ id, content }) => content.facts?.required.map(name => idOf(name, id)) ?? []);
  const byPlugins = files
    .flatMap(({ edges }) => edges)
    .filter(({ request, target }) => target?.kind === 'requirejs' && parseResource(request.specifier))
    .map(({ request, importer }) => idOf(request.specifier, importer.id));
  return [
    ...namesInProfile(layer).map(name => idOf(name)),
    ...byAmd,
    ...byRequire,
    ...byPlugins,
    ...layer.roots,
    ...aliases.values(),
  ];
}

/** The application's modules that the profile, AMD, a plugin or another layer names. */
export function findNamed({ layers, files, links, layersOf }: Program): string[] {
  const acrossLayers = links.filter(({ id, edge }) => {
    const importersLayers = layersOf(edge.importer.id);
    return !importersLayers.length || importersLayers.some(layer => !layersOf(id).includes(layer));
  });
  const ids = new Set([...layers.flatMap(namedIn), ...idsOf(acrossLayers)]);
  return [...ids].filter(id => files.has(id) && !files.get(id)?.package);
}
