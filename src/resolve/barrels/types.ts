import type { Task } from '../../common/task';
import type { Request } from '../../syntax/types';
import type { Analysis } from '../../formats/types';
import type { ImportedName } from '../../runtime/record';
import type { Package } from '../packages/types';

/** As much of the graph's file as matters here. */
export interface GraphFile {
  id: string;
  name: string;
  url: string;
  package?: Package;
  dual?: boolean;
  analysis: Analysis;
  /** One for each request of the analysis. */
  edges: GraphEdge[];
  isComplete: boolean;
}

/** As much of the graph's edge as matters here. */
export interface GraphEdge {
  request: Request;
  importer: GraphFile;
  target?: { kind: string; file?: GraphFile };
  bypass?: Bypass<GraphEdge>;
}

/** A barrel's edge, and the name to ask for at its end. */
export interface Shortcut<Edge> {
  edge: Edge;
  name: ImportedName;
}

/** What takes the place of an import of a barrel. */
export interface Bypass<Edge> {
  /** By the name that was imported. */
  shortcuts: Map<string, Shortcut<Edge>>;
  /** The edges of those, and the barrels' edges that may have side effects, in the order in which they would run. */
  edges: Edge[];
  /** Set where the importer reads the names from an object: the id of a record that exports just these names. */
  excerptId?: string;
  /** The files that were read in search of a name, and did not lead to it. */
  strays: GraphFile[];
}

/** What a host keeps of the searches under `export *`, so that the next visit need not search. */
export interface SearchNotes {
  /** The specifiers that led to a name last time. They are only a first guess. */
  recall(key: string): string[] | undefined;
  remember(key: string, specifiers: string[]): void;
  /** The next visit will not need this file. */
  passOver(url: string): void;
}

export interface Tools {
  /** Reads the file at the end of an edge, and none of that file's own imports. */
  open(edge: GraphEdge): Task<GraphFile | undefined>;
  notes?: SearchNotes;
}
