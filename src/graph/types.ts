// The one model of files and their edges. `Content` is what a reader keeps of a file, such as its code.
import type { Request } from '../syntax/types';
import type { Analysis, EmitPlan } from '../formats/types';
import type { Bypass } from '../resolve/barrels/types';
import type { Location, Resolution, Wanted } from '../resolve/types';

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
  /** Set where the target is a barrel that the importer passes by. */
  bypass?: Bypass<FileEdge<Content>>;
}

/** A resolution whose file, if it has one, has been read. */
export type Target<Content = unknown> =
  { kind: 'file'; id: string; file: File<Content> } | Exclude<Resolution, { kind: 'file' }>;
