import { type ErrorCode, type LoaderError, loaderError } from './errors';
import type { ForwardEntry, Getter, ModuleRecord } from './record';

export type Dictionary<Value> = Record<string, Value | undefined>;

/** Has no prototype, because ids and export names may be `constructor` or `__proto__`. */
export const dictionary = <Value>(): Dictionary<Value> => Object.create(null);

export const hasOwn = (object: object | undefined, key: string): boolean =>
  !!object && {}.hasOwnProperty.call(object, key);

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

/** A node of the graph: an ES module if it has a record, otherwise something that RequireJS supplies. */
export interface Module {
  id: string;
  /** Unique, unlike the id of `require` or `text!./view.html`. */
  serial: number;
  record?: ModuleRecord;
  /** The first module that asked for this one. */
  importer?: Module;
  dependencies: Module[];
  stage: Status;
  failure?: { error: unknown };
  /** Called once when the module has loaded, and later once when its top-level await has ended. */
  listeners: (() => void)[];
  loading?: boolean;
  prepared?: boolean;

  // Linking
  bindings: Dictionary<Getter>;
  forwarded: Dictionary<ForwardEntry>;
  exportIndex?: ExportIndex;
  /** Gives `import * as`: the namespace of an ES module, the value of an AMD one. */
  whole: Getter;
  receiveImports?: (imported: Getter[]) => void;
  /** What the other module system sees of this module, once made. */
  facade?: object;

  // Evaluation, after the standard's Cyclic Module Record
  resume?: () => unknown;
  cursor: number;
  lowLink: number;
  cycleRoot?: Module;
  /** Above zero while the module waits on top-level await, its own or a dependency's. */
  asyncOrder: number;
  pendingCount: number;
  asyncParents: Module[];
  /** The paused attempt that is part-way through this module's imports. */
  heldBy?: Attempt;
}

/** Every name that a module may export, through `export *` too. */
export interface ExportIndex {
  /** The one module that declares a name, or null where several do. */
  providers: Dictionary<Module | null>;
  /** AMD modules under `export *`, whose names are known only once they have run. */
  amdStars: Module[];
}

let serial = 0;

export function createModule(id: string, importer: Module | undefined, whole: Getter): Module {
  return {
    id,
    serial: serial++,
    importer,
    whole,
    dependencies: [],
    stage: Status.Unlinked,
    listeners: [],
    bindings: dictionary(),
    forwarded: dictionary(),
    cursor: 0,
    lowLink: 0,
    asyncOrder: 0,
    pendingCount: 0,
    asyncParents: [],
  };
}

export function notify(module: Module): void {
  for (const listener of module.listeners.splice(0)) listener();
}

/** An error that starts with the module's place, and lists its importers. */
export function moduleError(code: ErrorCode, message: string, module: Module, url = module.id, line?: number, cause?: unknown): LoaderError {
  const importers: string[] = [];
  for (let next = module.importer; next; next = next.importer) importers.push(next.id);
  return loaderError(code, `${url}${line ? ':' + line : ''}: ${message}`, { id: module.id, url, line, importers }, cause);
}

/** Lists what `root` reaches, dependencies first. A loop, so that no graph is too deep. */
export function postOrder(root: Module, edgesOf: (module: Module) => Module[], seen = dictionary<boolean>()): Module[] {
  const order: Module[] = [];
  const path: [module: Module, unvisited: Module[]][] = [[root, [root]]];
  while (path.length) {
    const top = path[path.length - 1]!;
    const next = top[1].pop();
    if (!next) {
      path.pop();
      if (path.length) order.push(top[0]);
    } else if (!seen[next.serial]) {
      seen[next.serial] = true;
      path.push([next, edgesOf(next).slice().reverse()]);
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
