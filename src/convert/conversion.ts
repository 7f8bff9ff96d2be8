// What is decided before the first file is written, and the two layouts that decide it.
import type { Task } from '../common/task';
import type { Edge } from '../graph/types';
import type { WalkPolicy } from '../graph/walk';
import type { ImpliedEdges } from '../project/implied';
import type { Project } from '../project/project';
import type { ProjectEdge, ProjectFile, ProjectSource } from '../project/sources';
import type { Fault, Findings } from '../project/types';
import type { Names } from './naming';
import type { FileCopy, Planned } from './output/planned';

export interface Gathered {
  /** The modules of the output. */
  files: ProjectFile[];
  implied?: Map<ProjectFile, ImpliedEdges>;
  /** To the main file of each of the configuration's `packages`. */
  packageEdges?: Edge<ProjectSource>[];
  /** Scripts that must wait for their turn. Any other may be meant for a script tag, and is left alone. */
  deferredScripts?: Set<ProjectFile>;
}

export interface Conversion extends Gathered, Findings {
  project: Project;
  layout: Layout;
  names: Names;
  assets: Map<ProjectFile, ModuleAssets>;
  /** The folder that holds the inputs. */
  root: string;
  out: string;
  /** The inputs that hold code. */
  given: ProjectFile[];
  /** The runtime's id. */
  pluginId: string;
  /** What each script with or under a `/// <reference path>` waits for. */
  scriptOrder: Map<ProjectFile, ProjectEdge[]>;
  /** Each `define` gets its id. */
  isNamed: boolean;
}

export interface ModuleAssets {
  /** An expression for each of the module's assets, if any has a new URL. */
  urls?: string[];
  files: Planned[];
}

/** Each kind of linking has its own: standalone.ts for records, and in-place.ts for compiled AMD. */
export interface Layout {
  /** Follows the imports of the files given. `inputs` are the paths of those and of all other inputs. */
  gather(project: Project, given: ProjectFile[], policy: WalkPolicy<ProjectSource>, inputs: string[]): Task<Gathered>;
  /** The application's files keep the ids that its configuration gives them. */
  keepsIds: boolean;
  /** What a dependency is called where the output is the base URL. `isForRuntime`: the runtime asks, not RequireJS. */
  specifierOf(conversion: Conversion, edge: ProjectEdge, isForRuntime: boolean): string;
  extras(conversion: Conversion): Extras;
}

/** What comes with the modules. */
export interface Extras {
  hasRuntime: boolean;
  /** For RequireJS's `bundles`: the files whose named `define` another file asks for. */
  bundles: Record<string, string[]>;
  generated: Planned[];
  copies: FileCopy[];
  warnings: Fault[];
}
