export interface Source {
  id: string;
  /** The id with the file's extension. It says which language the text is in. */
  name: string;
  /** Where the text came from, for errors and source maps. */
  url: string;
  text: string;
  /** The offset of the first byte that was not valid UTF-8. A script may have such bytes; a module may not. */
  invalidAt?: number;
  /** The `type` import attribute. */
  type?: string;
}

export interface Request {
  specifier: string;
  line: number;
  column: number;
  /** The `type` import attribute. */
  type?: string;
  /**
   * Set where the module runs without it. `import`: an `import()`. `require`: a `require([…])` that runs with the file.
   * `nested`: a `require([…])` inside a factory or an ES module.
   */
  lazy?: 'import' | 'require' | 'nested';
  /** The `define` that asks may never run, or never be required. Of CommonJS: the `require` stands in a `try`. */
  optional?: boolean;
  /** CommonJS's `require` stands in a branch or a function, and so may never run. */
  conditional?: boolean;
  /** It is a `.module.css` of which no name is taken. */
  isForEffect?: boolean;
  /** The specifier to try if the first leads nowhere. */
  fallback?: string;
  /** It is lazy, and stands in a branch that `mode` rules out. No walk follows it. */
  dead?: boolean;
  /** The name of the `define` that asks, where the file has named ones; empty for the global `require`. */
  parentId?: string;
}

export interface SourceMap {
  version: 3;
  sources: (string | null)[];
  sourcesContent?: (string | null)[];
  names: string[];
  mappings: string;
}
