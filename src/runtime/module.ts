import { type Dictionary, dictionary } from '../shared/objects';
import { type ErrorCode, errorOfType, type LoaderError } from './errors';
import type { ForwardEntry, Getter, ModuleRecord } from './record';
import type { Stars } from './stars';

export const enum Status {
  Unlinked,
  Linked,
  Evaluating,
  /** Started: finished, failed, or waiting on top-level await. */
  Evaluated,
}

/** One try at evaluating a graph. It pauses whenever RequireJS has to supply a module. */
export interface Attempt {
  waitingFor?: Module;
  /** AMD modules that are themselves waiting for this attempt, which therefore goes on without them. */
  passed: Module[];
}

/** A module as stored features see it, which makes these two part of format 1. */
export interface Exporter {
  /** Unique, unlike the id of `require` or `text!./view.html`. */
  serial: number;
  record?: ModuleRecord;
  dependencies: this[];
  /** Gives `import * as`: the namespace of an ES module, the value of an AMD one. */
  whole: Getter;
}

export interface Evaluable {
  record?: ModuleRecord;
  dependencies: Evaluable[];
  cycleRoot?: Evaluable;
  failure?: { error: unknown };
  /** Runs the module's statements. */
  resume?: () => unknown;
}

/** A node of the graph: an ES module if it has a record, otherwise something that RequireJS supplies. */
export interface Module extends Exporter, Evaluable {
  id: string;
  /** The first module that asked for this one. */
  importer?: Module;
  dependencies: this[];
  stage: Status;
  /** While the module is on its way: those who wait for it. */
  listeners?: (() => void)[];
  prepared?: boolean;

  bindings: Dictionary<Getter>;
  forwarded: Dictionary<ForwardEntry>;
  /** Present if the module has `export *`. */
  stars?: Stars;
  receiveImports?: (imported: Getter[]) => void;
  /** What AMD code sees of the module, once made. */
  facade?: object;
  /** The binding of `AMD_VALUE`, once asked for. */
  amdValue?: Getter;

  lowLink?: number;
  /** The paused attempt that is part-way through this module's imports. */
  heldBy?: Attempt;
}

let serial = 0;

export const createModule = (id: string, importer: Module | undefined, whole: Getter): Module => ({
  id,
  serial: serial++,
  importer,
  whole,
  dependencies: [],
  stage: Status.Unlinked,
  bindings: dictionary(),
  forwarded: dictionary(),
});

/** Whether importers see exports. Of any other module they see one value, and its properties. */
export const isEsm = ({ record }: Exporter): boolean => !!record && !record.assigned;

export const failureOf = (module: Evaluable): Evaluable['failure'] =>
  module.failure || (module.cycleRoot || module).failure;

export const ownExportNames = ({ record }: Exporter): string[] =>
  (record!.exports || []).map(entry => entry[0]).concat((record!.forwards || []).map(entry => entry[3]));

/** An error that starts with the module's place, and lists its importers. */
export function moduleError(
  Type: ErrorConstructor,
  code: ErrorCode,
  message: string,
  module: Module,
  url?: string,
  line?: number,
  cause?: unknown,
): LoaderError {
  const importers: string[] = [];
  for (let next = module.importer; next; next = next.importer) importers.push(next.id);
  return errorOfType(
    Type,
    code,
    `${url || module.id}${line ? ':' + line : ''}: ${message}`,
    { id: module.id, url, line, importers },
    cause,
  );
}

/** Lists what `root` reaches, dependencies first. A loop, so that no graph is too deep. */
export function postOrder<Node extends Exporter>(
  root: Node,
  edgesOf: (module: Node) => Node[],
  seen: Dictionary<boolean> = {},
): Node[] {
  const order: Node[] = [];
  /** A module alone is to be entered; in a list, to be left. */
  const stack: (Node | [Node])[] = [root];
  for (let next; (next = stack.pop());) {
    if (next instanceof Array) {
      order.push(next[0]);
    } else if (!seen[next.serial]) {
      seen[next.serial] = true;
      stack.push([next]);
      edgesOf(next).reduceRight((_, edge) => stack.push(edge), 0);
    }
  }
  return order;
}

export function peek(getter: Getter): unknown {
  try {
    return getter();
  } catch {
    return undefined;
  }
}
