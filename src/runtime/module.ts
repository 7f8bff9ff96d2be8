// A node of the runtime's graph.
import { type Dictionary, dictionary } from '../common/objects';
import { asLoaderError, type ErrorCode, type LoaderError } from './errors';
import type { ForwardEntry, Getter, ModuleRecord, ModuleShape } from './record';

export const Status = {
  Unlinked: 0,
  Linked: 1,
  Evaluating: 2,
  /** Started: finished, failed, or waiting on top-level await. */
  Evaluated: 3,
} as const;
export type Status = (typeof Status)[keyof typeof Status];

/** A box, because a module may throw `undefined`. */
export interface Failure {
  error: unknown;
}

/** One try at evaluating a graph. It pauses at each AMD or CommonJS module that has yet to run. */
export interface Attempt {
  waitingFor?: Module;
  /** Modules in a cycle with this attempt. They wait for it, so it goes on without them. */
  passed: Module[];
}

/** A module as the feature `stars` sees it. Stored features read these fields, so they are part of format 1. */
export interface Exporter {
  /** Unique, unlike the id of `require` or `text!./view.html`. */
  serial: number;
  record?: ModuleRecord;
  dependencies: this[];
  /** Gives `import * as`: the namespace of an ES module, the value of any other. */
  whole: Getter;
}

/** A module as the feature `await` sees it. Part of format 1. */
export interface Evaluable {
  record?: ModuleRecord;
  dependencies: Evaluable[];
  cycleRoot?: Evaluable;
  failure?: Failure;
  /** Runs the module's statements. */
  resume?: () => unknown;
}

/** A module as the feature `commonJs` sees it. Part of format 1. */
export interface Requirable extends Exporter {
  id: string;
  commonJs?: CommonJs;
  /** Of a CommonJS module: what it may require. */
  requires?: this[];
  /** The feature `dual`, if the record asks for it. */
  dual?: (getters: Record<string, Getter>) => unknown;
}

/** What the feature `commonJs` makes of a CommonJS record. Part of format 1. */
export interface CommonJs {
  /** Gives `module.exports` as it is now. */
  exports: Getter;
  /** Gives what `import()` resolves to under `nodeInterop`. */
  namespaceForNode: Getter;
  /** Runs the body, unless it has run or is running. False if it is still running. */
  run(): boolean;
  /** False again after the body has thrown. */
  hasStarted(): boolean;
}

/** The feature `stars`, which searches under `export *`. Part of format 1. */
export interface Stars {
  names(module: Exporter): string[];
  /** The ES modules in which to look for `name` next. */
  providers(module: Exporter, name: string): Exporter[];
  /** Reads `name` from the first AMD module under the stars that has it, if there is any such module. */
  fromAmd(module: Exporter, name: string): Getter | undefined;
}

/** An ES module if it has `record`, CommonJS if it has `commonJs`, and otherwise something that RequireJS supplies. */
export interface Module extends Requirable, Evaluable {
  /** The first module that asked for this one. */
  importer?: Module;
  /** The static imports. */
  dependencies: this[];
  stage: Status;
  /** Its kind and its dependencies are known. */
  prepared?: boolean;
  /** Those who wait while it is being prepared. */
  listeners?: ((failure?: Failure) => void)[];

  bindings: Dictionary<Getter>;
  forwarded: Dictionary<ForwardEntry>;
  /** Present if the module has `export *`. */
  stars?: Stars;
  receiveImports?: (imported: Getter[]) => void;
  /** The object that AMD code sees of the exports, once made. */
  facade?: object;
  /** The binding of `AMD_VALUE`, once asked for. */
  amdValue?: Getter;

  /** The standard's [[DFSAncestorIndex]]. */
  lowLink: number;
  /** The paused attempt that is part-way through this module's imports. */
  heldBy?: Attempt;
}

let moduleCount = 0;

export function createModule(id: string, importer: Module | undefined, whole: Getter): Module {
  moduleCount++;
  return {
    id,
    serial: moduleCount,
    importer,
    whole,
    dependencies: [],
    stage: Status.Unlinked,
    bindings: dictionary(),
    forwarded: dictionary(),
    lowLink: 0,
  };
}

/** Whether importers see exports. Of any other module they see one value, and its properties. */
export const isEsm = (module: Exporter): boolean => !!module.record && !module.record.assigned;

export const failureOf = (module: Evaluable): Failure | undefined =>
  module.failure || (module.cycleRoot || module).failure;

/** The module at an index of the record's `from`. */
export const dependencyAt = <Node extends Exporter>(module: Node, index: number): Node =>
  module.dependencies[index] as Node;

/** The names that a module exports, but for those under `export *`. */
export function ownExportNames(module: Exporter): string[] {
  const record: ModuleShape = module.record || {};
  const declared = (record.exports || []).map(({ 0: exportName }) => exportName);
  return declared.concat((record.forwards || []).map(({ 3: exportName }) => exportName));
}

interface ModuleFault {
  code: ErrorCode;
  message: string;
  url?: string;
  line?: number;
  cause?: unknown;
}

/** An error that starts with the module's place, and lists its importers. */
export function moduleError(module: Module, fault: ModuleFault): LoaderError {
  const { url, line } = fault;
  const importers: string[] = [];
  for (let next = module.importer; next; next = next.importer) importers.push(next.id);
  const place = (url || module.id) + (line ? ':' + line : '');
  const created = (fault.code === 'ES6_EXPORT' ? SyntaxError : Error)(place + ': ' + fault.message);
  return asLoaderError(created, fault.code, { id: module.id, url, line, importers }, fault.cause);
}

/** Pushes so that the first item is the first to be popped. */
export function pushReversed<Item>(stack: Item[], items: Item[]): void {
  for (let index = items.length - 1; index >= 0; index--) stack.push(items[index] as Item);
}

/** Lists what `root` reaches, dependencies first. A loop, so that no graph is too deep. */
export function postOrder<Node extends Exporter>(root: Node, edgesOf: (module: Node) => Node[]): Node[] {
  const order: Node[] = [];
  const seen = dictionary<boolean>();
  /** A module alone is to be entered; in a list, to be left. */
  const stack: (Node | [Node])[] = [root];
  for (let next = stack.pop(); next; next = stack.pop()) {
    if (Array.isArray(next)) {
      order.push(next[0]);
    } else if (!seen[next.serial]) {
      seen[next.serial] = true;
      stack.push([next]);
      pushReversed(stack, edgesOf(next));
    }
  }
  return order;
}

/** A getter's value, or undefined if it throws, as a binding does in its dead zone. */
export function peek(getter: Getter): unknown {
  try {
    return getter();
  } catch {
    return undefined;
  }
}
