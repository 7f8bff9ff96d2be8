// Finds all that goes into a layer with a module: what it imports, and what it may `import()`.
import { runTaskNow } from '../common/task';
import { errorAt, isAmdSource, mayLeadNowhere } from '../graph/edges';
import { markComplete } from '../graph/graph';
import { missingExports } from '../graph/missing-exports';
import { readGraph } from '../graph/read-graph';
import { findTarget } from '../graph/targets';
import type { FileEdge, Target } from '../graph/types';
import type { WalkPolicy } from '../graph/walk';
import { exactId, isResource } from '../loader/ids';
import type { BundledCode, BundledFile, Layer } from './layer';

/** RequireJS could load the file without the plugin. */
export const loadsByScriptTag = (file: BundledFile): boolean =>
  isAmdSource(file) && !file.package && file.name === `${file.id}.js`;

/** The package has a build for RequireJS, of which the page's own `paths` may name a copy. */
const mayBeThePagesOwn = (file: BundledFile): boolean =>
  !!file.package && (file.analysis.format !== 'esm' || !!file.dual);

/** r.js leaves a `require([…])` inside a factory to be fetched later. That works for AMD, and for nothing else. */
export const isLeftToThePage = ({ request }: FileEdge, { config }: Layer): boolean =>
  request.lazy === 'nested' && !config.findNestedDependencies;

function policyFor(layer: Layer): WalkPolicy<BundledCode> {
  return {
    follow: () => true,
    prunes: true,
    include: (edge, file) => !(isLeftToThePage(edge, layer) && (loadsByScriptTag(file) || mayBeThePagesOwn(file))),
    onFault(edge, error) {
      const { target } = edge;
      const isHarmless =
        target?.kind === 'missing' &&
        (isLeftToThePage(edge, layer) || mayLeadNowhere(edge) || layer.pluginTexts.has(target.id));
      if (isHarmless) return;
      if (target?.kind === 'missing' && /^[^.]/.test(edge.request.specifier) && !edge.importer.package)
        target.error.message +=
          ' If it is for the browser to find, as by the page\'s import map, list it in "nativeModules".';
      throw errorAt(edge, error);
    },
  };
}

/** Where an id leads. */
export function findResource({ reader }: Layer, id: string): Target<BundledCode> {
  // `map` may have led to another plugin.
  const edge = { request: { specifier: isResource(id) ? id : exactId(id) } };
  try {
    return runTaskNow(findTarget(reader, edge));
  } catch (error) {
    throw errorAt(edge, error);
  }
}

/** The files under a target that no earlier call has returned. */
export function collect(layer: Layer, target: Target<BundledCode>): BundledFile[] {
  if (target.kind !== 'file') return [];
  const files = markComplete(runTaskNow(readGraph(layer.reader, [target.file], policyFor(layer))));
  for (const file of files) warnOfMisspeltImports(layer, file);
  return files;
}

/** The bundle reports a missing export when it runs, but has no room to say what was meant. */
function warnOfMisspeltImports({ config }: Layer, file: BundledFile): void {
  for (const { edge, problem, suggestion } of missingExports(file)) {
    if (!suggestion) continue;
    const { line, column } = edge.request;
    const message = problem + suggestion;
    if (config.es6Build) config.es6Build.warn({ file: file.url, line, column, message });
    else console.warn(`${file.url}:${line}:${column}: ${message}`);
  }
}
