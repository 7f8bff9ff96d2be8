// The loader's module format. Bundles and converted files store it, so format 1 is frozen:
// a change that an older record cannot survive needs a new number and a reader for the old one.

export const RECORD_FORMAT = 1;

/** Starts the id under which a record is defined. */
export const RECORD_PREFIX = 'esm:';

/** Starts the id under which a feature is defined: a part of the runtime that only some modules need. */
export const FEATURE_PREFIX = 'esm.';
export type FeatureName =
  | 'namespace'
  | 'helpers'
  | 'meta'
  | 'import'
  | 'builtIn'
  | 'await'
  | 'stars'
  | 'commonJs'
  | 'relocation'
  | 'dual'
  | 'style'
  | PatchName;

/** The features that no module calls. Each changes how RequireJS behaves, from the first run after it has arrived. */
export const PATCHES = ['amd', 'errbacks', 'loads', 'map'] as const;
export type PatchName = (typeof PATCHES)[number];

/** The ids that RequireJS answers itself, differently for each module. */
export const BUILT_IN = /^(require|exports|module)$/;

/** Stands where an export's name would, and means the module's namespace. */
export const NAMESPACE = 0;
/** Stands where an export's name would, and means what AMD gets for the module: TypeScript's `import x = require()`. */
export const AMD_VALUE = 1;
export type ImportedName = string | typeof NAMESPACE | typeof AMD_VALUE;

export type Getter = () => unknown;

/** What a module takes from the dependency at index `from` of its record. */
export type ImportEntry = [from: number, name: ImportedName, line: number];
/** `export { name as exportName } from …` */
export type ForwardEntry = [from: number, name: ImportedName, line: number, exportName: string];
/** Two names for one variable share a getter, which is how the linker knows they are one binding. */
export type ExportEntry = [exportName: string, getter: number];

/** What a module imports and exports. Empty lists are left out. */
export interface ModuleShape {
  imports?: ImportEntry[];
  exports?: ExportEntry[];
  forwards?: ForwardEntry[];
  stars?: number[];
  /** The module uses top-level await. */
  async?: 1;
  /** TypeScript's `export =`. `exports` holds only a default, which importers treat as an AMD module's value. */
  assigned?: 1;
  /** JSON: CommonJS's `require` gives the default export itself. */
  data?: 1;
}

export interface ModuleRecord extends ModuleShape {
  format: number;
  /** The specifiers of the static imports, in source order. */
  from?: string[];
  /** What literal `import()` specifiers resolved to when the record was written. */
  lazy?: [specifier: string, resolved: string][];
  /** A missing export is an error, not a warning. */
  strict?: 1;
  /** As in Node, the default import of CommonJS is `module.exports`, even if that has `__esModule`. */
  nodeInterop?: 1;
  /** It stands in for its package's CommonJS build, and AMD and `require` get it in that shape. Needs the feature `dual`. */
  dual?: 1;
  /** What the file's name adds to the id, where that is not the usual extension. */
  extension?: string;
  /** Of a chunk of shaken modules, or a record that refuses one of them: the stamp of its build. */
  shakenBy?: string;
  /** Where the text came from. Stored records have none. */
  url?: string;
  /** A sentence that names the export which was probably meant. Stored records have none. */
  suggest?(name: string, names: string[]): string;
  body: ModuleBody;
}

export const COMMONJS_FORMAT = 'commonjs';

/** A CommonJS module, defined under the same id as a record would be. It needs the feature `commonJs`. */
export interface CommonJsRecord extends Pick<ModuleRecord, 'lazy' | 'extension' | 'url'> {
  format: typeof COMMONJS_FORMAT;
  /** What each literal `require` resolved to, spelled as in a record's `from`. */
  requires?: [specifier: string, resolved: string][];
  body: CommonJsBody;
}

/** A converted file's record, whose specifiers are relative. Needs the feature `relocation`. */
export type RelocatableRecord = (ModuleRecord | CommonJsRecord) & {
  /** The relative id of the runtime that is to link it. */
  runtime: string;
};

/** `load` is `import()`. */
type CommonJsBody = (
  require: (specifier: string) => unknown,
  exports: unknown,
  module: { exports: unknown },
  load: BodyScope['load'],
) => void;

/**
 * Either a generator that calls `bind`, yields, and then runs the module,
 * or (in ES5) a plain function that calls `bind` and hands its statements to `step`.
 */
type ModuleBody = (scope: BodyScope) => { next(): unknown } | undefined;

/** The one argument of a module's body. */
export interface BodyScope extends BodyHelpers {
  bind(exported: Getter[], receiveImports?: (imported: Getter[]) => void): void;
  step(statements: () => void): void;
  load(specifier: unknown, options?: unknown): Promise<unknown>;
  meta(): object;
  /** A feature that the body calls itself. */
  feature(name: 'style'): unknown;
}

/** A piece of a style sheet, as the feature `style` gets it. */
export type SheetPart =
  | string
  /** A `url()`, relative to the sheet. With `conditions`, an `@import` that is left to the browser. */
  | { url: string; conditions?: string }
  /** An `@import` of the module's import of this index, and the starts of the blocks that its rules go in. */
  | { sheet: number; blocks: string[] };

/** The part of the scope that the feature `helpers` brings. */
export interface BodyHelpers {
  /** Gives a function the name that the standard gives it, where the lowered text cannot. */
  name(target: unknown, name: string): void;
  /** Throws for a read in the temporal dead zone. */
  dead(name: string): never;
  /** An assignment target that refuses assignment, as an import does. */
  constant(getter: Getter): { value: unknown };
  /** A binding's value, or undefined in its dead zone. */
  peek(getter: Getter): unknown;
}
