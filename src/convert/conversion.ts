import { fileOf, isLinkedByUs } from '../graph/edges';
import type { Project } from '../project/project';
import type { ProjectFile } from '../project/sources';
import type { Gathered } from './gather';
import { createNames, type Names } from './naming';

export interface Copy {
  path: string;
  /** Relative to the output folder. */
  name: string;
}

/** All that is decided before the first file is written. */
export interface Conversion extends Gathered {
  project: Project;
  names: Names;
  /** The folder that holds the inputs. */
  root: string;
  out: string;
  /** The inputs that hold code, and those that do not. */
  given: ProjectFile[];
  copies: Copy[];
  /** The runtime's id. */
  pluginId: string;
  /** Each `define` gets its id. */
  isNamed: boolean;
  /** Scripts that must wait for their turn. Any other may be meant for a script tag, and is left alone. */
  deferredScripts: Set<ProjectFile>;
}

export function decideConversion(
  project: Project,
  gathered: Gathered,
  call: Pick<Conversion, 'root' | 'out' | 'given' | 'copies' | 'isNamed'>,
): Conversion {
  const { root, copies } = call;
  const { files } = gathered;
  const { options, linking } = project.settings;
  const isPlainAmd = linking.name === 'compiledAmd';
  const usualId = options.pluginName ?? 'es6';
  const pluginId = files.some(({ url }) => url === `${root}/${usualId}.js`) ? 'es6-runtime' : usualId;
  const reserved = [...copies.map(({ name }) => name), `${pluginId}.js`];
  const names = createNames({ root, files, reserved, keepsIds: isPlainAmd });

  const orderedEdges = files
    .flatMap(file => file.edges)
    .filter(({ importer, request }) => isLinkedByUs(importer) || request.lazy === 'import');
  const scripts = orderedEdges.flatMap(edge => fileOf(edge) ?? []).filter(file => file.analysis.format === 'script');
  return {
    ...gathered,
    ...call,
    project,
    names,
    pluginId,
    deferredScripts: new Set(isPlainAmd ? [] : scripts),
  };
}
