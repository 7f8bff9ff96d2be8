import type { Project } from '../project/project';
import type { ProjectFile } from '../project/sources';
import type { Gathered } from './gather';
import type { Names } from './naming';

/** All that is decided before the first file is written. */
export interface Conversion extends Gathered {
  project: Project;
  names: Names;
  /** The folder that holds the inputs. */
  root: string;
  out: string;
  /** The runtime's id. */
  pluginId: string;
  /** Each `define` gets its id. */
  isNamed: boolean;
  /** Scripts that must wait for their turn. Any other may be meant for a script tag, and is left alone. */
  deferredScripts: Set<ProjectFile>;
}
