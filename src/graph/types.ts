// The one model of files and their edges. `Content` is what a reader keeps of a file, such as its code.
import type { MaybePromise, Task } from '../common/task';
import type { ImportedName } from '../runtime/record';
import type { Request } from '../syntax/types';
import type { Analysis, EmitPlan } from '../formats/types';
import type { Host, Location, Resolution, Wanted } from '../resolve/types';

/** A file that has been read and analysed. */
export interface Opened<Content> {
  analysis: Analysis;
  content: Content;
}

export interface File<Content = unknown> extends Location, Opened<Content> {
  /** One for each request of the analysis, in that order. */
  edges: FileEdge<Content>[];
  /** The first file that asked for this one. */
  importer?: File<Content>;
  /** What it imports or re-exports that is only a TypeScript type. */
  erasedImports?: EmitPlan['erasedImports'];
  /** All that it needs has been read. */
  isComplete: boolean;
}

/** A request of a file, or with no importer one of the page or a profile. */
export interface Edge<Content = unknown> {
  request: Wanted;
  importer?: File<Content>;
  /** Absent until a walk has followed the edge. */
  target?: Target<Content>;
}

export interface FileEdge<Content = unknown> extends Edge<Content> {
  request: Request;
  importer: File<Content>;
  /** Set where the target is a barrel that does not run for this importer. */
  pruned?: PrunedImport<Content>;
}

/** A resolution whose file, if it has one, has been read. */
export type Target<Content = unknown> =
  { kind: 'file'; id: string; file: File<Content> } | Exclude<Resolution, { kind: 'file' }>;

/** A barrel's edge, and the name to ask for at its end. */
export interface Shortcut<Content = unknown> {
  edge: FileEdge<Content>;
  name: ImportedName;
}

/** What takes the place of an import of a barrel. */
export interface PrunedImport<Content = unknown> {
  /** By the name that was imported. */
  shortcuts: Map<string, Shortcut<Content>>;
  /** The edges of those, and the barrels' edges that may have side effects, in the order in which they would run. */
  edges: FileEdge<Content>[];
  /** Set where the importer reads the names from an object: the id of a record that exports just these names. */
  subsetId?: string;
  /** The files that were read in search of a name, and did not lead to it. */
  readInVain: File<Content>[];
}

/** What a host keeps of the searches under `export *`, so that the next visit need not search. */
export interface SearchNotes {
  /** The specifiers that led to a name last time. They are only a first guess. */
  recall(key: string): string[] | undefined;
  remember(key: string, specifiers: string[]): void;
  /** The next visit will not need this file. */
  passOver(url: string): void;
}

export interface PruningTools {
  /** Reads the file at the end of an edge, and none of that file's own imports. */
  open(edge: FileEdge): Task<File | undefined>;
  /** Only finds that file. */
  locate(edge: FileEdge): Task<Location | undefined>;
  host: GraphHost;
}

export interface Pruner {
  /** Nothing if the importer needs the barrel to run. */
  pruneImport(edge: FileEdge, barrel: File, tools: PruningTools): Task<PrunedImport | undefined>;
  /** Gets the files of one walk, and their pruned edges. If it answers false, the walk must follow those again. */
  confirm(files: Set<File>, edges: FileEdge[], notes?: SearchNotes): boolean;
}

/** A host, with what it needs if its graphs are to be pruned. */
export interface GraphHost extends Host {
  /** A page loads it with the code for packages. */
  pruner?(): MaybePromise<Pruner>;
  searchNotes?(): SearchNotes | undefined;
  /** To find a file costs no request. */
  isOnDisk?: boolean;
}
